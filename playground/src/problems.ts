// Errors and warnings: underlined in the rules, and listed below them.

import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { byId, counted, create } from "./dom";
import type { Problem } from "./protocol";

const MAX_SHOWN = 100;

export function showProblems(editor: EditorView, problems: Problem[], ruleCount: number): void {
  const errors = problems.filter((it) => it.severity === "error").length;
  byId("verdict").textContent = errors
    ? counted(errors, "error")
    : `${counted(ruleCount, "rule")}, no errors`;

  const shown = problems.slice(0, MAX_SHOWN).map(({ help, message, ...rest }) => ({
    ...rest,
    message: help === null ? message : `${message}\nhelp: ${help}`,
  }));
  editor.dispatch(setDiagnostics(editor.state, shown));
  const rows = shown.map(({ severity, message, from, to }) => {
    const line = editor.state.doc.lineAt(from);
    const place = `${line.number}:${from - line.from + 1}`;
    const button = create("button", `${place} ${severity}: ${message}`, severity);
    button.onclick = () => {
      const [anchor, head] = [from, to].map((it) => Math.min(it, editor.state.doc.length));
      editor.dispatch({ selection: { anchor: anchor ?? 0, head }, scrollIntoView: true });
      editor.focus();
    };
    const row = create("li");
    row.append(button);
    return row;
  });
  byId("problems").replaceChildren(...rows);
}
