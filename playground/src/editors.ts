// The editors for the rules and the text, and the viewer for generated code.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { rust } from "@codemirror/lang-rust";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  type ViewUpdate,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

const RUST = [
  rust(),
  syntaxHighlighting(classHighlighter),
  bracketMatching(),
  indentUnit.of("    "),
];

const undoHistory = new Compartment();

/** Tab is left unbound, so that it moves on to the next control. */
function basics(label: string): Extension {
  return [
    lineNumbers(),
    undoHistory.of(history()),
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** Marks that follow edits until they are replaced. */
export class Marks {
  readonly #replace = StateEffect.define<DecorationSet>();
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.find((it): it is StateEffect<DecorationSet> => it.is(this.#replace))?.value ??
      marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  /** `spans` are in order. */
  show(editor: EditorView, spans: [from: number, to: number, className: string][]): void {
    const marks = spans.filter(([from, to]) => from < to);
    const ranges = marks.map(([from, to, name]) =>
      Decoration.mark({ class: name }).range(from, to),
    );
    editor.dispatch({ effects: this.#replace.of(Decoration.set(ranges)) });
  }
}

export function rulesEditor(
  parent: HTMLElement,
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  return new EditorView({
    parent,
    extensions: [basics("Rules"), RUST, EditorView.updateListener.of(onUpdate)],
  });
}

export function textEditor(
  parent: HTMLElement,
  marks: Marks[],
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  const extensions = [
    basics("Text"),
    marks,
    EditorView.lineWrapping,
    EditorView.updateListener.of(onUpdate),
  ];
  return new EditorView({ parent, extensions });
}

export function codeViewer(): EditorView {
  return new EditorView({
    extensions: [basics("Generated code"), RUST, EditorState.readOnly.of(true)],
  });
}

/** Gives `editor` another document, with nothing to undo. */
export function replaceAll(editor: EditorView, text: string, cursor = 0): void {
  const insert = editor.state.toText(text);
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert },
    selection: { anchor: Math.min(cursor, insert.length) },
    scrollIntoView: editor.hasFocus,
    effects: undoHistory.reconfigure([]),
  });
  editor.dispatch({ effects: undoHistory.reconfigure(history()) });
}
