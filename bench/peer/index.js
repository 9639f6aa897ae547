// Better Auth on SQLite as a Lambda function. `node index.js migrate` makes its tables.
import { betterAuth } from "better-auth";
import { emailOTP } from "better-auth/plugins/email-otp";
import Database from "better-sqlite3";
import { Agent, request } from "node:http";

const database = new Database(process.env.PEER_DATABASE);
database.pragma("journal_mode = WAL");

let lastCode = "";
const auth = betterAuth({
  baseURL: "http://127.0.0.1",
  secret: "a secret for the benchmark and for nothing else",
  database,
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [emailOTP({ sendVerificationOTP: async ({ otp }) => void (lastCode = otp) })],
});

const agent = new Agent({ keepAlive: true });

function runtimeApi(path, body) {
  return new Promise((resolve, reject) => {
    const url = `http://${process.env.AWS_LAMBDA_RUNTIME_API}/2018-06-01/runtime/invocation/${path}`;
    request(url, { agent, method: body ? "POST" : "GET" }, async (reply) => {
      resolve(Buffer.concat(await reply.toArray()).toString());
    }).on("error", reject).end(body);
  });
}

async function serve() {
  for (;;) {
    const { rawPath, headers, body, requestContext } = JSON.parse(await runtimeApi("next"));
    const init = { method: requestContext.http.method, headers, body };
    const reply = await auth.handler(new Request(`http://127.0.0.1${rawPath}`, init));
    const cookies = reply.headers.getSetCookie();
    await runtimeApi("1/response", JSON.stringify({ statusCode: reply.status, cookies, body: await reply.text(), lastCode }));
  }
}

if (process.argv[2] === "migrate") {
  auth.$context.then((context) => context.runMigrations());
} else {
  serve();
}
