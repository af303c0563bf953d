// Ties the parts of the page together. Pictures have a compiler of their own, so that laying one out
// never holds up the tokens.

import { Address } from "./address";
import type { Compiler } from "./compiler";
import { byId } from "./dom";
import { Marks, replaceAll, rulesEditor, textEditor } from "./editors";
import { EXAMPLES, STARTER } from "./examples";
import { FlagBoxes } from "./flags";
import { showProblems } from "./problems";
import type { Answer, Input, Subject, TokenIndex } from "./protocol";
import type { State } from "./state";
import { NO_TOKENS, TokenList, classOf } from "./token_list";
import { Updater } from "./updater";
import { Views, isStage } from "./views";

/** Painting a picture would hold up the next keystroke, so it waits for a pause. */
const VIEW_DELAY_MS = 250;
/** Of a longer trace, the middle is left out. */
const MAX_TRACE_LINES = 200;

const [colours, underlines, highlight] = [new Marks(), new Marks(), new Marks()];
const [tokenUpdater, viewUpdater] = [new Updater(updateTokens), new Updater(updateView)];
const address = new Address(current);
const exampleMenu = byId<HTMLSelectElement>("example");

/** What the page shows results for, where it has any. */
const shown: { rules?: string; text?: string; failure?: string } = {};
/** A choice from the list. Without one, the token at the cursor is explained. */
let picked: TokenIndex | undefined;
/** Counts edits and choices of a token. */
let changes = 0;
let viewTimer: ReturnType<typeof setTimeout> | undefined;

const rules = rulesEditor(byId("rules"), ({ docChanged, state }) => {
  if (!docChanged) return;
  const source = state.doc.toString();
  exampleMenu.value = [...EXAMPLES].find(([, it]) => it.rules === source)?.[0] ?? "";
  picked = undefined;
  byId("verdict").textContent = "compiling…";
  delete shown.rules;
  changed(true);
});
const text = textEditor(
  byId("text"),
  [colours, underlines, highlight],
  ({ docChanged, selectionSet }) => {
    if (!docChanged && !selectionSet) return;
    picked = undefined;
    changed(false);
  },
);
const flags = new FlagBoxes(() => {
  picked = undefined;
  delete shown.text;
  changed(false);
});
const list = new TokenList((index, [anchor]) => {
  if (shown.text !== text.state.doc.toString()) return;
  text.dispatch({
    selection: { anchor },
    scrollIntoView: matchMedia("(min-width: 900px)").matches,
  });
  picked = index;
  list.choose(index);
  changed(false);
});
const views = new Views(() => {
  views.showBusy();
  // The trace names the states of the picture.
  tokenUpdater.request(false);
  viewUpdater.request(true);
  saveSoon();
});

function current(): State {
  const cursor = text.state.selection.main.head;
  return {
    rules: rules.state.doc.toString(),
    text: text.state.doc.toString(),
    flags: flags.on,
    cursor,
    ...views.selection,
  };
}

/** The flags are not those of `state`, which may be older than the offer for its rules. */
function inputOf(state: State): Input {
  return { text: state.text, flags: flags.on };
}

/** Under a view without a picture, the trace is that of the minimal DFA for all rules. */
function subjectOf(state: State): Subject {
  // The rule of `state` may be one that the rules have just lost.
  const { view, rule } = views.selection;
  const choice = isStage(view) ? { stage: view, rule } : { stage: "minimal" as const, rule: null };
  return { input: inputOf(state), token: list.chosen, choice };
}

function changed(hasNewRules: boolean): void {
  changes += 1;
  clearTimeout(viewTimer);
  views.showBusy();
  // An editor refuses a dispatch during its own update.
  queueMicrotask(() => {
    tokenUpdater.request(hasNewRules);
    // This stops the layout of a large picture that nobody will see.
    if (hasNewRules) viewUpdater.request(true);
  });
  saveSoon();
}

/** Each step is skipped if what it shows still holds. */
async function updateTokens(compiler: Compiler, isStale: () => boolean): Promise<void> {
  const state = current();
  for (const step of [checkRules, listTokens, explainToken]) {
    await step(state, compiler, isStale);
    if (isStale() || shown.rules !== state.rules) return;
  }
}

async function checkRules(state: State, compiler: Compiler, isStale: () => boolean): Promise<void> {
  if (shown.rules === state.rules) return;
  const answer = await compiler.ask("problems", state.rules, {});
  if (state.rules !== rules.state.doc.toString() || ("failure" in answer && isStale())) return;
  const stopped = (message: string) =>
    ({ severity: "error", message, help: null, from: 0, to: 0 }) as const;
  const found =
    "value" in answer
      ? answer.value
      : { problems: [stopped(answer.failure)], rules: [], flags: [], caveat: null };
  showProblems(rules, found.problems, found.rules.length);
  byId("caveat").textContent = found.caveat;
  const hasErrors = found.problems.some((it) => it.severity === "error");
  if (!hasErrors) {
    views.offer(found.rules);
    flags.offer(found.flags);
  }
  Object.assign(shown, {
    rules: state.rules,
    text: undefined,
    failure: hasErrors ? "the rules have errors" : undefined,
  });
}

async function listTokens(state: State, compiler: Compiler, isStale: () => boolean): Promise<void> {
  if (shown.text === state.text) return;
  const { failure } = shown;
  const answer = failure
    ? { failure }
    : await compiler.ask("tokens", state.rules, { input: inputOf(state) });
  if (isStale()) return;
  const found = "value" in answer ? answer.value : NO_TOKENS;
  colours.show(
    text,
    found.tokens.map((token) => [token[0], token[1], classOf(token)]),
  );
  underlines.show(
    text,
    found.diagnostics.map(([from, to]) => [from, to, "diagnostic"]),
  );
  list.show(found, state.text);
  if ("failure" in answer) byId("count").textContent = answer.failure;
  shown.text = state.text;
}

async function explainToken(
  state: State,
  compiler: Compiler,
  isStale: () => boolean,
): Promise<void> {
  list.choose(picked ?? list.indexAt(state.cursor));
  const token = list.chosenToken;
  highlight.show(text, token ? [[token[0], token[1], "chosen"]] : []);
  clearTimeout(viewTimer);
  viewTimer = setTimeout(() => viewUpdater.request(false), VIEW_DELAY_MS);
  const trace = token && (await compiler.ask("trace", state.rules, subjectOf(state)));
  if (isStale()) return;
  byId("trace").textContent = trace
    ? "value" in trace
      ? shortened(trace.value)
      : trace.failure
    : "";
}

function shortened(trace: string): string {
  const lines = trace.split("\n");
  const excess = lines.length - MAX_TRACE_LINES;
  if (excess > 1) lines.splice(MAX_TRACE_LINES / 2, excess, `  … ${excess} more steps`);
  return lines.join("\n");
}

async function updateView(compiler: Compiler, isStale: () => boolean): Promise<void> {
  const [state, changesBefore] = [current(), changes];
  const { rules, text, view } = state;
  // The tokens come first, and ask for this again.
  if (shown.rules !== rules || shown.text !== text) return;
  if (shown.failure) return views.showFailure(shown.failure);
  const isWanted = (): boolean => !isStale() && changes === changesBefore;
  const show = (answer: Answer<string>, showValue: (value: string) => void): void => {
    if (!isWanted()) return;
    if ("value" in answer) showValue(answer.value);
    else views.showFailure(answer.failure);
  };
  if (!isStage(view)) return show(await compiler.ask(view, rules, {}), (it) => views.showText(it));
  const picture = await compiler.ask("picture", rules, subjectOf(state));
  if (!isWanted()) return;
  if ("failure" in picture) return views.showFailure(picture.failure);
  views.announceLayout(picture.value.graph);
  show(await compiler.layOut(picture.value.graph), (svg) => views.showPicture(picture.value, svg));
}

function saveSoon(): void {
  // A notice is about the work as it was.
  byId("notice").textContent = "";
  address.saveSoon();
}

function load(state: State): void {
  views.select(state.view, state.rule);
  flags.select(state.flags);
  replaceAll(rules, state.rules);
  replaceAll(text, state.text, state.cursor);
  changed(true);
}

async function loadLink(): Promise<void> {
  try {
    load((await address.arrive()) ?? STARTER);
  } catch {
    load(STARTER);
    // The link can then be mended.
    address.leaveAsItIs();
    byId("notice").textContent = "This link is damaged or too large, so here is the starter.";
  }
}

async function loadExample(): Promise<void> {
  const example = EXAMPLES.get(exampleMenu.value) ?? STARTER;
  await address.branch();
  load(example);
}

async function copyLink(): Promise<void> {
  const link = await address.save();
  byId("notice").textContent =
    link === undefined
      ? "The rules and the text are too large for a link."
      : (await copy(link))
        ? "The link is copied."
        : "The link is in the address bar.";
}

async function copyDependency(): Promise<void> {
  const line = byId("dependency");
  if (await copy(line.innerText)) byId("notice").textContent = "The dependency is copied.";
  else getSelection()?.selectAllChildren(line);
}

/** Whether the browser lets `text` be put on the clipboard. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

exampleMenu.append(...Array.from(EXAMPLES.keys(), (name) => new Option(name)));
exampleMenu.append(Object.assign(new Option("Your own", ""), { disabled: true }));
exampleMenu.onchange = () => void loadExample();
byId("share").onclick = () => void copyLink();
byId("copy-dependency").onclick = () => void copyDependency();
onpopstate = () => void loadLink();
await loadLink();
