using System.Text.RegularExpressions;

namespace Gauging.Edge.Tests.Plans;

/// <summary>Files that between them use every key of a format, and then the examples of that format.</summary>
internal static class SchemaSamples
{
    public const string Patch = """
        PATCH    = HEADER / 0
        FLAT     = SURF / 1, 1, 0, 1, 0, 1, 2, 2, 0, 10, 0, 0, 0, 0, 10, 0,
        0, 0, 0, 0
        PATCH    = END

        """;

    private const string Plan = """
        version: 1
        part: everything
        units: mm
        standard: iso
        surface: whole
        features:
          A: {type: plane, at: [0, 0, 0], normal: [0, 0, 1]}
          B: {type: shaft, at: [0, 0, -4], axis: [0, 0, 1], size: 70 h9, size_modifier: LP, length: 8, envelope: true,
              free_state: true, statistical: true}
          H: {type: hole, at: [29, 0, -4], axis: [0, 0, 1], size: [4, 4.1], length: 8, pattern: {count: 5, step: 72}}
          G: {type: hole, at: [[9, 0, -4], [-9, 0, -4]], axis: [0, 0, 1], diameter: 3, length: 8}
          Fillet: {type: shaft, at: [60, 0, -4], axis: [0, 0, 1], diameter: 6, length: 8, arc: 90, toward: [1, 1, 0]}
          Taper: {type: cone, at: [70, 0, 0], axis: [0, 0, 1], diameter: 9, angle: 40, length: 5, side: external,
                  arc: 120, toward: [1, 0, 0]}
          Lip: {type: circle, at: [80, 0, 0], axis: [0, 0, 1], diameter: 9, side: external, arc: 120, toward: [1, 0, 0]}
          Tapped: {type: hole, at: [0, 20, -4], axis: [0, 0, 1], thread: M6, length: 8}
          Stud: {type: shaft, at: [0, -20, 4], axis: [0, 0, 1], diameter: 6, pitch: 1, hand: left, length: 8}
          Bore: {type: hole, at: [0, 0, -4], axis: [0, 0, 1], diameter: 6, length: 8}
          W: {type: plane, at: [40, 0, 0], normal: [1, 0, 0], pattern: &twice {count: 2}}
          T: {type: target, at: [9, 9, 0], normal: [0, 0, 1], diameter: 3, pattern: *twice}
          Rib: {type: tab, at: [0, -20, 0], normal: [1, 0, 0], width: 3, along: [0, 1, 0], span: 10, length: 4}
          Link: {type: oblong, at: [15, 15, -4], axis: [0, 0, 1], along: [1, 0, 0], width: [4, 4.1], span: [9, 9.2], length: 8,
                 side: internal, envelope: true, free_state: true, statistical: true, pattern: {count: 2}}
          Pad: {type: target, shape: rectangle, at: [9, 0, 0], normal: [0, 0, 1], along: [1, 0, 0], length: 4, width: 2, on: A,
              moves: [0, 0, 1]}
          Rim: {type: target, shape: circle, at: [0, 0, -4], axis: [0, 0, 1], diameter: 6, on: Bore}
          Spot: {type: point, at: [0, 9, 0], normal: [0, 0, 1]}
          K: {type: slot, at: [0, 20, 0], normal: [1, 0, 0], size: {min: 4, max: 5}, width: 4.5, envelope: true,
              free_state: true, statistical: true,
              size_modifier: GG, pattern: *twice}
          C: {type: cone, at: [50, 0, 0], axis: [0, 0, 1], diameter: 9, angle: 40, length: 5, side: external, pattern: *twice}
          S: {type: sphere, at: [60, 0, 0], axis: [0, 0, 1], size: 5 max, diameter: 4.5, side: external, envelope: true,
              free_state: true, statistical: true,
              size_modifier: GN,
              pattern: *twice}
          O: {type: torus, at: [70, 0, 0], axis: [0, 0, 1], diameter: 9, tube_diameter: 2, side: external, pattern: *twice}
          L: {type: line, at: [0, 9, 0], axis: [1, 0, 0], normal: [0, 0, 1], length: 9, pattern: *twice}
          R: {type: circle, at: [80, 0, 0], axis: [0, 0, 1], size: 9 H7, diameter: 9, side: internal, envelope: true,
              free_state: true, statistical: true, size_modifier: GG, pattern: *twice}
          E: {<<: &placed {at: [0, 90, 0], axis: [0, 0, 1], reference: [1, 0, 0], side: external, pattern: *twice},
              type: ellipsoid, semi_axes: [3, 4, 5]}
          P: {<<: *placed, type: paraboloid, focal_length: 9, diameter: 20}
          F: {<<: *placed, type: thread-flank, lead: 2, hand: left, flank_angle: 30, diameters: [14, 16], length: 9}
          Z: {<<: *placed, type: gear-flank, base_diameter: 40, base_helix_angle: 9, diameters: [41, 46], length: 9}
          V: {<<: *placed, type: vda-fs, file: patch.vda, surface: FLAT}
          N: {<<: *placed, type: b-spline, degree: [1, 1], points: &net [[[0, 0, 0], [0, 9, 0]], [[9, 0, 0], [9, 9, 0]]],
              knots_u: [0, 0, 1, 1], knots_v: [0, 0, 1, 1], weights: [[1, 1], [1, 2]]}
          Mid: {type: midpoint, of: G}
          Median: {type: median-plane, of: W}
          Edge: {type: intersection, of: [A, W1], length: 30}
          Join: {type: line, of: G}
          Bolts: {type: circle, of: H}
          Skin: {type: vda-fs, file: patch.vda, outward: [0, 0, 1]}
          Net: {type: b-spline, degree: 1, points: *net, outward: [0, 0, 1]}
        tolerances:
          holes: {type: position, of: H, zone: 0.2, modifier: M, datums: [A, B], gauge: one,
                  composite: {zone: 0.1, datums: [A], gauge: two}}
          links: {type: position, of: Link, zone: 0.2, span_zone: 0.6, modifier: M, datums: [A, B, W1],
                  composite: {zone: 0.1, span_zone: 0.3, datums: [A]}}
          studs: {type: position, of: G, zone: 0.2, projected: 9, datums: [A, B, W1]}
          band: {type: position, of: G1, zone: 0.2, across: [1, 0, 0], datums: [A, B, W1]}
          lines: {type: straightness, of: A, zone: 0.1, along: [1, 0, 0]}
          skin: {type: surface-profile, of: Skin, zone: 0.3, offset: 0.05, datums: [A], orientation_only: true}
          local: {type: flatness, of: A, zone: 0.01, per: [25, 25], free_state: true, statistical: true}
          spot: {type: flatness, of: A, zone: 0.01, per: {diameter: 25}}
          capped: {type: position, of: H, except: H1, zone: 0.1, modifier: M, max: 0.2, reciprocity: false, datums: [A, B],
                   composite: {zone: 0.05, modifier: M, max: 0.1, projected: 5, free_state: true, statistical: true}}
          outline: {type: surface-profile, of: A, zone: 0.3, all_around: true, dynamic: false, tangent_plane: false,
                    composite: {zone: 0.1, per: [9, 9], offset: 0, tangent_plane: false, dynamic: false}}
          direct:
            type: gauge
            gauge: three
            elements:
              - {surface: A, behaviour: primary}
              - {surface: G, behaviour: border, size: 3.2, in_material: true}
              - {zone: H1, width: 0.2, translate: true}
          bore: {type: vectorial, of: G1, datums: [A, B, W1], position: {x: 0.1, y: [-0.1, 0.2]}, orientation: {x: 0.01},
                 size: {diameter: 0.1}}
          key: {type: vectorial, of: K1, datums: [A, B, W1], size: {width: 0.1}}
          taper: {type: vectorial, of: C1, datums: [A, B, W1], size: {angle: 0.1}}
          ring: {type: vectorial, of: O1, datums: [A, B, W1], position: {z: 0.1}, size: {tube_diameter: 0.1}}
        dimensions:
          x: {type: distance, of: [W1, G1], along: [1, 0, 0], datums: [A, B, W1], limits: 31 ±0.1}
          polar: {type: angle, of: [H1, H2], about: B,
                  free_state: true, statistical: true, limits: [71.9, 72.1]}
          corner: {type: radius, of: Bore, limits: {max: 3.1}}
          mouth: {type: diameter, of: C1, at: A, limits: [8.9, 9.1]}
        fits:
          all:
            of: [A, B, G, W, H, Bore]
            free: [G.diameter, H.diameter, B.diameter, W1.offset]
            freeze: [H1.diameter]
            constraints:
              - {equal: G.diameter}
              - {sum: {B.diameter: 1, H2.diameter: -1}, is: 66}
              - {coaxial: [B, Bore]}
              - {parallel: [G1, B]}
              - {angle: 90, of: [A, W1]}
              - {tangent: [B, W1]}
              - {through: [0, 0, 0], of: A}
              - {axis_through: [0, 0, 0], of: B}
        probing: {A: 12}
        ignore: [Clamp]
        uncertainty: {point: 0.001, tip_radius: 0.0003, scale: 1.0e-6, temperature: 0.3}
        expansion: 11.5e-6
        scan:
          alignment: {rotation: [[0, -1, 0], [1, 0, 0], [0, 0, 1]], translation: [1, 2, 3]}
          reach: 0.8
          tip_radius: 1.5
          outliers: 0.05
        """;

    private static readonly string PlanWithModel =
        WasherModel.Plan.Replace("tolerances:", "  Rest: {type: faces, faces: [102, 103]}\ntolerances:") + """
        model_fingerprint: "0123456789abcdef"
        unjudged: {Thread: It needs a thread gauge.}
        warning: Deburr before probing.
        checked_elsewhere: {Roughness: With a stylus instrument.}
        """;

    private const string Probe = """
        version: 1
        units: mm
        tips:
          T1: {radius: 1.5, offset: [0, 0, -40], qualified: 2026-03-14, form: 0.001}
          T2: {semi_axes: [0.9993, 0.9871, 0.9905], directions: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}
        """;

    private const string Live = "part: flange, serial: 'F{n}', tip: T1, start: hit, advance: count, timeout: 60";
    private const string Ipp = $"server: '127.0.0.1:1294', machine_radius: true, csy_origin: part, initial_csy: machine, {Live}";
    private const string Client = "port: 1883, protocol: 5, prefix: a/b, username: cmm, sparkplug: {group: g, primary_host: h}";

    private static readonly string[] Stations =
    [
        $$"""
        version: 1
        station: cmm-1
        plans: plans
        probe: probe.yaml
        data: data
        source: {type: latch, step: 0.001, home: [0, 0, 0], settle: 0.03, confirm: 0.1, {{Live}},
                 devices: {x: /dev/spidev2.0, y: /dev/spidev2.1, z: /dev/spidev2.2, tally: /dev/spidev2.3},
                 lines: {ready: 31, touch: 32, error: 33, arm: 34} }
        signals: {green: 41, amber: 42, red: 43, buzzer: 44, pwm: {chip: 0, channel: 0}, heartbeat: none, repeat_alarm: true,
                  buttons: {start: 51, undo: 52, finish: 53, abort: 54, silence: 55}, active_low: false,
                  driver: libgpiod2, chip: 0}
        temperature: {device: /dev/spidev3.0, element: pt100, wires: 4, reference: 430, mains: 50, offset: 0.1}
        scanner: {port: /dev/ttyUSB0, baud: 9600, pattern: '(?<serial>.+)'}
        commands: [start, abort]
        qualification_days: 30
        mqtt: {host: localhost, embedded: false, tls: {ca: ca.pem, certificate: own.pem, key: own.key},
               password_file: p, {{Client}} }
        web: {port: 8080, listen: 127.0.0.1, token_file: token, tls: {certificate: own.pem, key: own.key} }
        exports: {folder: out, formats: [dfq, html]}
        retention: {days: 30, megabytes: 900}
        log: {format: json, level: info}
        models: {standard: asme, uncertainty: {point: 0.001, temperature: 0.5}, expansion: 11.5e-6}
        counterparts: {flange: pin-plate, cover: {part: flange, bolt: 3.9, newest: 20} }
        """,
        $$"""
        station: cmm-1
        source: {type: ipp, {{Ipp}} }
        scanner: {input: /dev/input/event3}
        mqtt: {embedded: true, listen: 127.0.0.1, password_env: P, {{Client}} }
        web: {token_env: T}
        """,
        $$"""
        station: cmm-1
        source: {type: ipp-tap, listen: '127.0.0.1:1295', manual_hits: false, scan_columns: [Q, X, Y, Z], stop_wait: 60,
          {{Ipp}} }
        mqtt: {host: localhost, username: cmm, password_env: P}
        """,
        """
        station: cmm-1
        source: {type: folder, path: inbox, done: done, quiet: 1, patience: 10}
        mqtt: {embedded: true, username: cmm, password_file: p}
        """,
        """
        station: cmm-1
        source: {type: simulated, part: flange, parts: 9, seed: 2, bad_every: 3, hit_time: 0.05, pause: 2, assign: order}
        """,
        .. from source in (string[])["latch, step: 0.001", "ipp, server: cmm", "ipp-tap, listen: '127.0.0.1:1295', server: cmm"]
           select $$"""
               station: cmm-1
               source: {type: {{source}}, part: flange, assign: position,
                 alignments: {flange: {rotation: [[0, -1, 0], [1, 0, 0], [0, 0, 1]], translation: [250, 300, 42]} } }
               signals: {buttons: {} }
               """,
    ];

    public static IEnumerable<string> Of(string kind) => kind switch
    {
        "plan" => [Plan, PlanWithModel, .. Examples("features")],
        "probe" => [Probe, .. Examples("tips")],
        _ => [.. Stations, .. Examples("station")],
    };

    /// <summary>Those with this key at the top, and no file beside them that they need.</summary>
    private static IEnumerable<string> Examples(string key) => Directory
        .EnumerateFiles(Path.Combine(Needs.Root, "examples"), "*.yaml", SearchOption.AllDirectories).Order()
        .Select(File.ReadAllText)
        .Where(text => Regex.IsMatch(text, $"^{key}:", RegexOptions.Multiline))
        .Where(text => !text.Contains("vda-fs") && !Regex.IsMatch(text, "^model:", RegexOptions.Multiline));
}
