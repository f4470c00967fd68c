// WebKitGTK, through its WebDriver on a virtual screen. Playwright can drive only its own builds of WebKit.
import { spawn } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { findProgram } from "../browser/harness.js";
import { freePort } from "./support.js";

/** Thrown when the driver does not answer a command. */
export class NoAnswer extends Error {}

/** Tries `attempt` until it gives something, for up to half a minute. */
async function eventually(attempt) {
  for (let tries = 0; ; tries++) {
    const found = await attempt().catch((error) => (tries < 300 && error.cause?.name !== "TimeoutError" ? undefined : Promise.reject(error)));
    if (found) return found;
    if (tries >= 300) throw new Error(`never true: ${attempt}`);
    await setTimeout(100);
  }
}

export async function launchWebKit() {
  const [port, program] = [await freePort(), findProgram("WEBKIT_DRIVER", "WebKitWebDriver")];
  const options = ["--auto-servernum", "--server-args=-screen 0 1400x1000x24", program, `--port=${port}`];
  const driver = spawn("xvfb-run", options, { detached: true, stdio: "ignore" });
  const send = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body), signal: AbortSignal.timeout(20_000) }).catch((cause) => {
      throw new NoAnswer(path, { cause });
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  const stop = () => process.kill(-driver.pid);
  const { sessionId } = await eventually(() => send("POST", "/session", { capabilities: {} })).catch((error) => (stop(), Promise.reject(error)));
  const command = (path, body) => send(body ? "POST" : "GET", `/session/${sessionId}${path}`, body);
  await command("/window/rect", { x: 0, y: 0, width: 1366, height: 900 });

  const evaluate = (script, ...args) => command("/execute/sync", { script: `return (${script})(...arguments)`, args });
  return {
    goto: (url) => command("/url", { url }),
    /** Runs a function in the page. */
    evaluate,
    waitFor: (script, ...args) => eventually(() => evaluate(script, ...args)),
    /** A screenshot, as a PNG in base64. */
    screenshot: () => command("/screenshot"),
    click([x, y]) {
      const actions = [{ type: "pointerMove", x: Math.round(x), y: Math.round(y) }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
      return command("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    /** Presses a key, given as its character or as WebDriver's code for it. */
    press: (value) => command("/actions", { actions: [{ type: "key", id: "keys", actions: [{ type: "keyDown", value }, { type: "keyUp", value }] }] }),
    close: () => send("DELETE", `/session/${sessionId}`).then(stop, stop),
  };
}
