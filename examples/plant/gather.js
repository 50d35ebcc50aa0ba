// Gathers the results of all stations on a broker into one file a station, each result once and in its station's order.
// The ids of results that a station took back, or replaced after added hits, go into a second file, <station>.replaced.
// Usage: node gather.js mqtts://broker.example FOLDER [SECRETS]
import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import mqtt from 'mqtt';

/** A station resends only its last few results, so this many ids a station are plenty to tell a resend by. */
const REMEMBERED = 1000;

const [broker, folder, secrets] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: node gather.js mqtts://broker.example FOLDER [SECRETS]');
  process.exit(2);
}
mkdirSync(folder, { recursive: true });

/** @type {Map<string, Set<string>>} */
const seen = new Map();

/**
 * The ids of a file's last results. A line that a crash cut short was never acknowledged, so it is dropped and will come again.
 * @param {string} file
 */
function recall(file) {
  if (!existsSync(file)) return new Set();
  const bytes = readFileSync(file);
  const whole = bytes.lastIndexOf('\n') + 1;
  truncateSync(file, whole);
  return new Set(bytes.toString('utf8', 0, whole).split('\n').slice(-REMEMBERED - 1, -1).map((line) => JSON.parse(line).id));
}

/**
 * @param {string} station
 * @param {{id: string, part: string, serial: string, verdict: string, replaces?: string}} result
 */
function store(station, result) {
  const file = join(folder, `${encodeURIComponent(station)}.jsonl`);
  const ids = seen.get(station) ?? recall(file);
  seen.set(station, ids);
  if (ids.has(result.id)) return;
  if (typeof result.replaces === 'string') {
    // First, so that no crash leaves a pass standing that was taken back.
    appendFileSync(file.replace(/jsonl$/, 'replaced'), `${result.replaces}\n`, { flush: true });
    console.log(`${station}: the result ${JSON.stringify(result.replaces)} no longer stands`);
  }
  appendFileSync(file, `${JSON.stringify(result)}\n`, { flush: true });
  ids.add(result.id);
  if (ids.size > REMEMBERED) ids.delete(ids.values().next().value);
  console.log(`${station}: ${JSON.stringify(result.part)} ${JSON.stringify(result.serial)} ${result.verdict}`);
}

/** @param {string | Buffer} payload */
function parse(payload) {
  try {
    return JSON.parse(payload.toString());
  } catch {
    return null;
  }
}

/** What the broker of mosquitto.conf asks for. One that is open to all needs no folder of secrets. */
function credentials() {
  if (!secrets) return {};
  const [ca, cert, key, password] =
    ['plant-ca.crt', 'gather.crt', 'gather.key', 'gather-password'].map((name) => readFileSync(join(secrets, name), 'utf8'));
  return { ca, cert, key, username: 'gather', password: password.replace(/\r?\n$/, '') };
}

// With a fixed id and clean: false, the broker keeps what comes while this program is away.
const client = mqtt.connect(broker, { clientId: 'gauging-gather', clean: false, ...credentials() });

// The library acknowledges a message when `done` is called, so the broker forgets a result only once it is on this disk.
client.handleMessage = ({ topic, payload }, done) => {
  const [station, kind] = topic.split('/').slice(-2);
  const message = parse(payload);
  if (kind === 'result' && typeof message?.id === 'string') store(station, message);
  else if (kind === 'status' && ['fault', 'offline'].includes(message?.state)) console.log(`${station} is ${message.state}`);
  done();
};
client.on('error', (failure) => console.error(failure.message));
client.on('connect', () =>
  client.subscribe(['gauging/+/result', 'gauging/+/status'], { qos: 1 }, () => console.log('Gathering.')));
