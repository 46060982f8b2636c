import { describe, expect, test, vi } from "vitest";
import { json } from "../../src/formats/json/index.js";
import { ClassEnv, SObject, SObjectError } from "../../src/index.js";
import { createHandler, RpcError } from "../../src/rpc/index.js";
import { hex, read, refusal, TestEnv, unhex, utf8 } from "../support/objects.js";
import { BINARY, TEXT } from "./support.js";

const methods = {
  add: (a, b) => a + b,
  echo: (value) => value,
  twice(n) {
    return this.add(n, n);
  },
  crash() {
    throw new Error("the password is hunter2");
  },
  deny() {
    throw new RpcError("denied", "not today", { until: 5 });
  },
  version: 3,
};

async function post(body, { headers = {}, served = methods, init = {}, ...options } = {}) {
  const failures = [];
  const onError = (error, method) => failures.push({ error, method });
  const request = new Request("http://127.0.0.1/", {
    method: "POST",
    headers: Object.entries({ "content-type": TEXT, ...headers }).filter(([, value]) => value !== null),
    body: typeof body === "string" ? Buffer.from(body) : body,
    duplex: "half",
    ...init,
  });
  const response = await createHandler(served, { onError, ...options })(request);
  const bytes = new Uint8Array(await response.arrayBuffer());
  const data = () => SObject.parse(bytes).to_js();
  return { status: response.status, headers: response.headers, bytes, text: utf8(bytes), data, failures };
}

async function argumentsOf(body, options) {
  const f = vi.fn();
  expect((await post(body, { ...options, served: { f } })).status).toBe(200);
  return f.mock.calls[0];
}

const reversed = {
  name: "reversed",
  mediaType: "application/x-Reversed",
  read: (bytes, env) => SObject.parse(bytes.toReversed(), SObject.CTX_EXPRESSION, env),
  write: (object, env) => object.pack(SObject.SER_TEXT, env).toReversed(),
};

describe("a call", () => {
  test.each([
    ["nil.add(1, 2)", "{result}[3]"],
    ["(NIL.'add'(1 2)) # a comment\r\n", "{result}[3]"],
    ["\ufeffnil.echo('é')", '{result}["é"]'],
    ["nil.echo()", "{result}[nil]"],
    ["nil.twice(4)", "{result}[8]"],
    ["nil.deny()", '{error}[id: denied, message: "not today", args: [until: 5]]'],
    ["[]", "[]"],
    ["[(nil.add(1, 2))]", "[{result}[3]]"],
  ])("%j is answered with %s", async (body, reply) => {
    expect(await post(body)).toMatchObject({ status: 200, text: `${reply}\n`, failures: [] });
  });

  test("may be binary, and is then answered in binary", async () => {
    const call = unhex("b045 b03d 80 9903616464 a902 808901 808902");
    const { bytes, headers } = await post(call, { headers: { "content-type": BINARY } });
    expect(hex(bytes)).toBe("e9726573756c740001808903");
    expect(headers.get("content-type")).toBe(BINARY);
  });

  test.each([
    ["nil.f(1, a: 2, b: 3)", [1, { a: 2, b: 3 }]],
    ["nil.f(a: 2, 1, a: 3)", [1, { a: 3 }]],
    ["nil.f([a: 1], b: 2)", [{ a: 1 }, { b: 2 }]],
    ["nil.f([1, 2])", [[1, 2]]],
    ["nil.f({dict}[], [])", [{}, []]],
    ["nil.f({undefined}nil, nil)", [undefined, null]],
    ["nil.f({symbol}a: {bigint}1)", [{ a: 1n }]],
  ])("%s has the arguments it spells", async (body, expected) => {
    expect(await argumentsOf(body)).toStrictEqual(expected);
  });

  test("__proto__ is a name like any other", async () => {
    const [named] = await argumentsOf("nil.f(__proto__: [admin: true])");
    expect(Object.keys(named)).toEqual(["__proto__"]);
    expect(named.admin).toBeUndefined();
  });

  test.each([
    "constructor",
    "toString",
    "__proto__",
    "__defineGetter__",
    "version",
    "inherited",
    "Add",
    "''",
  ])("%s is no method", async (name) => {
    const served = Object.assign(Object.create({ inherited: () => 1 }), methods);
    const { status, data } = await post(`nil.${name}()`, { served });
    expect([status, data().id]).toEqual([200, "unknown_method"]);
  });
});

describe("a payload is data", () => {
  test.each([
    "$secret",
    '"a $secret"',
    "(1 + 2)",
    "(nil.f())",
    '["$secret": 1, b: 2]',
    '{map}["$secret": 1, $secret: 2, (1 + 2): 3]',
    '{set}[$secret, "$secret"]',
    '{time}"$secret"',
    "{decimal}$secret",
    "[1, a: $secret]",
  ])("%s comes back as it was, and the environment is asked nothing", async (argument) => {
    const env = new TestEnv({ secret: "hunter2" });
    const spies = ["vref", "vref_str", "str"].map((hook) => vi.spyOn(env, hook));
    const { text } = await post(`nil.echo(${argument})`, { env });
    const echoed = read(text).index(0);
    expect(echoed.set_classname(null)).toEqual(read(argument).set_classname(null));
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  test("an expression arrives as an SObject", async () => {
    expect(await argumentsOf("nil.f(1 + 2, a: $b)")).toEqual([read("1 + 2"), { a: read("$b") }]);
  });

  test("its style is no matter for the server's log", async () => {
    const env = new TestEnv();
    await argumentsOf("nil.f((a ? b : c ? d : e))", { env });
    expect(env.messages).toEqual([]);
  });
});

describe("a failure", () => {
  test.each([
    ["an Error", new Error("hunter2")],
    ["an SObjectError", new SObjectError("hunter2")],
    ["a look-alike", { name: "RpcError", id: "hunter2", message: "hunter2" }],
    ["undefined", undefined],
  ])("by %s tells the caller nothing, and onError everything", async (_, error) => {
    const { text, failures } = await post("nil.f()", { served: { f: () => Promise.reject(error) } });
    expect(text).toBe('{error}[id: internal_error, message: "the method failed"]\n');
    expect(failures).toEqual([{ error, method: "f" }]);
  });

  const cycle = { hunter2: [] };
  cycle.hunter2.push(cycle, cycle);
  test.each([
    ["a function", () => ({ hunter2() {} })],
    ["a cycle", () => cycle],
    ["an instance", () => new (class hunter2 {})()],
    ["half a surrogate pair", () => "\ud800"],
    ["an RpcError's facts", () => Promise.reject(new RpcError("a", "b", { hunter2: Symbol() }))],
  ])("to send %s is bad_result", async (_, f) => {
    const { text, data, failures } = await post("nil.f()", { served: { f } });
    expect(data().id).toBe("bad_result");
    expect(text).not.toContain("hunter2");
    expect(failures).toEqual([{ error: expect.any(SObjectError), method: "f" }]);
  });

  test("goes to console.error by default, as does one of onError itself", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    await post("nil.crash()", { onError: undefined });
    const { data } = await post("nil.crash()", { onError: () => Promise.reject("no log") });
    expect(data().id).toBe("internal_error");
    expect(log.mock.calls.map((call) => String(call.at(-1)))).toEqual([
      "Error: the password is hunter2",
      "no log",
    ]);
    log.mockRestore();
  });

  test("of the app's own class hook is a 500 without details", async () => {
    const env = new TestEnv();
    env.add_class(Object.assign(new ClassEnv("c"), { unpack: methods.crash }));
    const { status, text, failures } = await post("nil.echo({c}1)", { env });
    expect([status, failures.length, text.includes("hunter2")]).toEqual([500, 1, false]);
  });
});

describe("a batch", () => {
  test("has one reply for each call, whichever fail", async () => {
    const env = new TestEnv();
    env.add_class(Object.assign(new ClassEnv("c"), { pack: methods.crash }));
    const calls = "[(nil.add(1, 2)) (nil.crash()) (nil.no()) (nil.deny()) (nil.f()) (nil.add(3, 4))]";
    const { data, failures } = await post(calls, { env, served: { ...methods, f: () => read("{c}1") } });
    const outcomes = data().map((reply) => reply.id ?? reply[0]);
    expect(outcomes).toEqual([3, "internal_error", "unknown_method", "denied", "bad_result", 7]);
    expect(failures.map(({ method }) => method)).toEqual(["crash", "f"]);
  });

  test("runs in order, and each result is taken when its call ends", async () => {
    const list = [];
    const push = async (item, delay) => {
      await new Promise((resolve) => setTimeout(resolve, delay));
      list.push(item);
      return list;
    };
    const { text } = await post("[(nil.push(a, 10)) (nil.push(b, 0))]", { served: { push } });
    expect(text).toBe("[{result}[[a]], {result}[[a, b]]]\n");
  });

  test("runs nothing if an element is no call, or if there are too many", async () => {
    const served = { f: vi.fn() };
    expect((await post("[(nil.f()) 5]", { served })).data()).toMatchObject({
      id: "bad_call",
      address: "[1]",
    });
    expect((await post("[(nil.f()) (nil.f())]", { served, maxBatchCalls: 1 })).status).toBe(413);
    expect(served.f).not.toHaveBeenCalled();
    expect((await post("[(nil.f())]", { served, maxBatchCalls: 1 })).status).toBe(200);
  });

  test("starts no further call once the request is aborted", async () => {
    const controller = new AbortController();
    const served = { f: vi.fn(() => controller.abort()) };
    await post("[(nil.f()) (nil.f())]", { served, init: { signal: controller.signal } });
    expect(served.f).toHaveBeenCalledOnce();
  });
});

describe("a bad body gets 400 with the position", () => {
  test.each([
    ["", { id: "syntax", line: 1, column: 1 }],
    ["nil.add(1,\n  10px)", { id: "needs_quotes", line: 2, column: 3, offset: 13 }],
    ['nil.echo({time}"soon")', { id: "bad_time", line: 1, column: 10 }],
    [Buffer.from("nil.echo('\xe9')", "latin1"), { id: "bad_encoding", offset: 10 }],
    [unhex("b045 b03d 80 990166 a8"), { id: "bad_encoding", offset: 0 }],
    ["1 + 2", { id: "bad_call", address: "NIL" }],
    ["[a: (nil.echo())]", { id: "bad_call", address: "NIL" }],
    ["[[(nil.echo())]]", { id: "bad_call", address: "[0]" }],
    ["add(1, 2)", { id: "bad_call", address: "[0]" }],
    ["echo.call(1)", { id: "bad_call", address: "[0]" }],
    ["nil.$name(1)", { id: "bad_call", address: "[0][1]" }],
    ['nil."$name"(1)', { id: "bad_call", address: "[0][1]" }],
    ['nil.echo(1, "$name": 2)', { id: "bad_call", address: "[1][1]" }],
    ["nil.echo({time}9000000000000000)", { id: "bad_time", address: "[1][0]" }],
  ])("%s", async (body, expected) => {
    const { status, data, failures } = await post(body);
    expect([status, failures]).toEqual([400, []]);
    expect(data()).toMatchObject(expected);
  });

  test("in binary too", async () => {
    const headers = { "content-type": BINARY };
    expect((await post(unhex("b045 b03d 80 41"), { headers })).data()).toMatchObject({
      id: "bad_binary",
      offset: 5,
    });
    expect((await post("nil.echo()", { headers })).data()).toMatchObject({ id: "bad_binary", offset: 0 });
  });
});

describe("limits", () => {
  test("a body of 16 MiB passes, and one more byte does not", async () => {
    const body = "nil.add(1, 2)".padEnd(16 * 1024 * 1024);
    expect((await post(body)).status).toBe(200);
    const { status, data } = await post(`${body} `);
    expect([status, data().args]).toEqual([413, { limit: "maxBodyBytes", maximum: 16777216 }]);
  });

  test.each([
    [{}, 11],
    [{ "content-length": "5" }, 11],
    [{ "content-length": "1001" }, 0],
  ])("a body is refused while it streams, with the headers %j", async (headers, expectedPulls) => {
    const source = { pull: vi.fn((controller) => controller.enqueue(new Uint8Array(100))), cancel: vi.fn() };
    const { status } = await post(new ReadableStream(source, { highWaterMark: 0 }), {
      headers,
      maxBodyBytes: 1000,
    });
    expect([status, source.pull.mock.calls.length]).toEqual([413, expectedPulls]);
    expect(source.cancel).toHaveBeenCalled();
  });

  test("those of the environment hold, even if they leave no room for the refusal", async () => {
    const env = new TestEnv();
    env.limits.inputBytes = 3;
    const { status, data } = await post("nil.echo()", { env });
    expect([status, data().message]).toEqual([413, "the data is too large: limits.inputBytes is 3"]);
  });

  test("the call and the reply count as one level of depth", async () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    expect((await post(`nil.echo(${nested(999)})`)).text).toBe(`{result}${nested(1000)}\n`);
    expect((await post(`nil.echo(${nested(1000)})`)).data().args.limit).toBe("depth");
  });

  test("a call has up to 10,000 arguments", async () => {
    expect(await argumentsOf(`nil.f(${"1 ".repeat(10_000)})`)).toHaveLength(10_000);
    expect((await post(`nil.echo(${"1 ".repeat(10_001)})`)).data().id).toBe("bad_call");
  });
});

describe("headers", () => {
  test.each(["GET", "PUT", "OPTIONS"])("%s is refused", async (method) => {
    const { status, headers } = await post(null, { init: { method } });
    expect([status, headers.get("allow")]).toEqual([405, "POST"]);
  });

  test.each([
    [null, 415],
    ["text/plain", 415],
    [`text/plain; type=${TEXT}`, 415],
    [`text/plain, ${TEXT}`, 415],
    ["application/x-www-form-urlencoded", 415],
    ["multipart/form-data; boundary=a", 415],
    ["application/json", 415],
    [`${TEXT}; charset=iso-8859-1`, 415],
    ['Text/X-Simple-Objects ; Charset="UTF-8"', 200],
    [`${TEXT};note="a;charset=latin1"`, 200],
  ])("Content-Type: %s gives %i", async (type, status) => {
    expect((await post("nil.add(1, 2)", { headers: { "content-type": type } })).status).toBe(status);
  });

  test("UTF-16 is read by its byte-order mark, and a compressed body is refused", async () => {
    expect(await argumentsOf(Buffer.from("\ufeffnil.f('é')", "utf16le"))).toEqual(["é"]);
    expect((await post("", { headers: { "content-encoding": "gzip" } })).status).toBe(415);
  });

  test.each([
    [null, TEXT],
    ["*/*", TEXT],
    [BINARY.toUpperCase(), BINARY],
    ["application/*", BINARY],
    [`*/*, ${BINARY}`, BINARY],
    [`${BINARY}, ${TEXT}`, TEXT],
    [`${TEXT};q=0.5, ${BINARY} ; q=0.6`, BINARY],
    [`${TEXT};q=0, */*`, BINARY],
    [`text/*;q=0, ${TEXT};q=0.1`, TEXT],
    [`${TEXT};a="q=1,*/*";q=0.1, ${BINARY};q=0.2`, BINARY],
    ["text/html, */*;q=0.8", TEXT],
  ])("Accept: %s gives %s", async (accept, type) => {
    const { headers, data } = await post("nil.add(1, 2)", { headers: { accept } });
    expect([headers.get("content-type").split(";")[0], data()]).toEqual([type, [3]]);
  });

  test.each(["application/json", "*/*;q=0"])(
    "Accept: %s is refused before the method runs",
    async (accept) => {
      const served = { f: vi.fn() };
      expect((await post("nil.f()", { served, headers: { accept } })).status).toBe(406);
      expect(served.f).not.toHaveBeenCalled();
    },
  );
});

describe("a registered format", () => {
  const formats = [reversed, json({ strict: true })];

  test("is read and written under its media type", async () => {
    const headers = { "content-type": "application/x-reversed" };
    const reply = await post(")2 ,1(dda.lin", { formats, headers });
    expect([reply.text, reply.headers.get("content-type")]).toEqual(["]3[}tluser{", reversed.mediaType]);
    expect((await post(")2 ,1(dda.lin", { formats, headers: { ...headers, accept: TEXT } })).text).toBe(
      "{result}[3]\n",
    );
  });

  test("that cannot hold a reply leaves the error to text", async () => {
    const { status, data } = await post("[1]", { formats, headers: { "content-type": "application/json" } });
    expect([status, data().id]).toEqual([400, "bad_call"]);
  });

  test.each([undefined, "*/*", "Text/Plain; charset=utf-8", "multipart/form-data", BINARY])(
    "cannot have the media type %s",
    (mediaType) => {
      expect(refusal(() => createHandler({}, { formats: [{ ...reversed, mediaType }] })).id).toBe(
        "bad_argument",
      );
    },
  );
});

test.each([[null], [{}, { maxBodyBytes: "1mb" }], [{}, { maxBatchCalls: Number.NaN }], [{}, { env: {} }]])(
  "createHandler(%j, %j) is refused",
  (...args) => expect(refusal(() => createHandler(...args)).id).toBe("bad_argument"),
);
