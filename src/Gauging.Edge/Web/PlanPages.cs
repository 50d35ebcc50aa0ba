using Gauging.Core.Plans;
using Gauging.Edge.HtmlReports;
using Gauging.Edge.Intake;
using Gauging.Edge.Journal;
using Gauging.Probing;
using Gauging.Probing.PlanFiles;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Gauging.Edge.Web;

/// <summary>What the page shows of the plans folder.</summary>
internal sealed class PlanPages(PlanFolder plans)
{
    public Html Sections(string part)
    {
        PartRecord record = plans.PlanAlone(part);
        try
        {
            Plan plan = record.Read().Plan;
            return new PlanSections(plan, record.Plan!.Name, plans.ImportWarnings(record.Plan)).All;
        }
        catch (InputException broken)
        {
            return PlanSections.Refused(broken.Message);
        }
    }

    /// <summary>The plan under the name by which it wins over its model.</summary>
    public Task DownloadAsync(HttpResponse response, string part)
    {
        PartRecord record = plans.PlanAlone(part);
        TextFile plan = record.Plan ?? throw new BadHttpRequestException(record.Refusal!, StatusCodes.Status404NotFound);
        ContentDispositionHeaderValue attachment = new("attachment");
        attachment.SetHttpFileName($"{part}.yaml");
        response.Headers.ContentDisposition = attachment.ToString();
        return response.SendAsync("application/yaml; charset=utf-8", plan.Text);
    }
}
