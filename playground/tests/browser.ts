// Serves dist/ on the loopback interface, and opens it in Chromium.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, normalize } from "node:path";
import { type TestContext, after } from "node:test";
import { deflateRawSync } from "node:zlib";
import { type BrowserContextOptions, type Page, chromium } from "playwright-core";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

// Published pages live in a subdirectory, so this one does too.
const server = createServer(({ url = "" }, response) => {
  const name = url === "/lexgen/" ? "index.html" : normalize(url).slice("/lexgen/".length);
  readFile(url.startsWith("/lexgen/") ? `dist/${name}` : "").then(
    (body) => response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "" }).end(body),
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  args: ["--disable-gpu", "--disable-quic"],
});
after(async () => {
  await browser.close();
  server.close();
});

export function lexer(variants: string, options = ""): string {
  return `#[derive(Lexer)] ${options} enum T { ${variants} }`;
}

export function link(state: object): string {
  return deflateRawSync(JSON.stringify(state)).toString("base64url");
}

/** The page at `fragment`. The test fails if that throws, shows a dialog or asks another host. */
export async function open(
  test: TestContext,
  fragment = "",
  options: BrowserContextOptions = {},
  prepare?: (page: Page) => Promise<unknown>,
): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (it) => it.type() === "error" && faults.push(it.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "request",
    (it) => it.url().startsWith(origin) || it.url().startsWith("data:") || faults.push(it.url()),
  );
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await prepare?.(page);
  await page.goto(`${origin}/lexgen/#${fragment}`);
  return page;
}

/** Waits until the element at `selector` holds `text`. */
export async function shows(page: Page, selector: string, text: string | RegExp): Promise<void> {
  await page.locator(selector).filter({ hasText: text }).first().waitFor();
}

/** Waits for the view, and returns the description of its picture. */
export async function picture(page: Page): Promise<string> {
  return (await page.locator('#view[aria-busy="false"] > svg').getAttribute("aria-label")) ?? "";
}

export async function replace(page: Page, editor: "Rules" | "Text", text: string): Promise<void> {
  await page.getByRole("textbox", { name: editor }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
