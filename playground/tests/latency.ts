// Measures how long a typed character takes to show among the tokens, in each example.

import { test } from "node:test";
import { open, picture, replace } from "./browser";

const KEYSTROKES = 21;

await test("from a keystroke to the next frame after its tokens, in ms", async (t) => {
  const page = await open(t);
  await picture(page);
  for (const name of await page.locator("#example option:enabled").allTextContents()) {
    await page.getByLabel("Example").selectOption(name);
    await picture(page);
    const sample = (await page.locator("#text .cm-line").allTextContents()).join("\n");
    const figures = [];
    for (const text of [sample, sample.repeat(10_000 / sample.length)]) {
      await replace(page, "Text", text);
      await picture(page);
      const times = [];
      for (let count = 0; count < KEYSTROKES; count++) {
        const watch = await page.evaluateHandle(() => ({
          time: new Promise<number>((resolve) => {
            const watchTokens = ({ timeStamp }: Event) => {
              const observer = new MutationObserver(() => {
                observer.disconnect();
                requestAnimationFrame(() => resolve(performance.now() - timeStamp));
              });
              observer.observe(document.querySelector("#count") as Node, { childList: true });
            };
            addEventListener("keydown", watchTokens, { once: true, capture: true });
          }),
        }));
        await page.keyboard.press(count % 2 ? "Space" : "1");
        times.push(await watch.evaluate((it) => it.time));
        await page.waitForTimeout(100);
      }
      times.sort((a, b) => a - b);
      const [median, worst] = [times[KEYSTROKES >> 1], times.at(-1)].map((it) => it?.toFixed());
      figures.push(`${text.length} characters: median ${median}, worst ${worst}`);
    }
    console.log(`${name}: ${figures.join("; ")}`);
  }
});
