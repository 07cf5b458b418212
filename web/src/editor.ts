import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

import type { Format, Note } from "./protocol";

const keywords = /^(?:let|in|define|def|lambda|fun|function|const|return|match|case|when|if|then|else|while|import|print)$/;

// Colours are only a help to the eye, so one rough lexer serves every format.
function colours(comments: string[]): Extension {
  return StreamLanguage.define({
    token(stream): string | null {
      if (comments.some((mark) => stream.match(mark))) {
        stream.skipToEnd();
        return "comment";
      }
      if (stream.match(/^(?:[λ\\]|[-=]>)/)) return "keyword";
      if (stream.match(/^"(?:[^"\\]|\\.)*"/)) return "string";
      if (stream.match(/^\d[\d_]*(?:\.\d+)?/)) return "number";
      if (stream.match(/^[A-Za-z_][\w']*/)) return keywords.test(stream.current()) ? "keyword" : null;
      stream.next();
      return null;
    },
  });
}

const style = HighlightStyle.define((["keyword", "string", "number", "comment"] as const).map((name) => ({ tag: tags[name], class: name })));

export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private format?: Format;
  /** The end of the λ that a backslash has just made. */
  private lambdaEnd?: number;
  private isBeingSet = false;

  constructor(parent: HTMLElement, label: string, onEdit: (text: string) => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        highlightSpecialChars(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        syntaxHighlighting(style),
        this.language.of(colours([])),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.inputHandler.of((_, from, to, text) => text === "\\" && this.backslash(from, to)),
        EditorView.updateListener.of((update) => {
          if (!update.docChanged) return;
          this.lambdaEnd = undefined;
          if (!this.isBeingSet) onEdit(update.state.doc.toString());
        }),
      ],
    });
  }

  private backslash(from: number, to: number): boolean {
    if (this.format?.lambdas === false) return false;
    const isSecond = from === this.lambdaEnd;
    const start = isSecond ? from - 1 : from;
    this.view.dispatch({ changes: { from: start, to, insert: isSecond ? "\\" : "λ" }, selection: { anchor: start + 1 }, userEvent: "input.type" });
    if (!isSecond) this.lambdaEnd = start + 1;
    return true;
  }

  setText(text: string): void {
    if (text === this.view.state.doc.toString()) return;
    this.isBeingSet = true;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
    this.isBeingSet = false;
  }

  setFormat(format: Format | undefined): void {
    if (format === this.format) return;
    this.format = format;
    this.view.dispatch({ effects: this.language.reconfigure(colours(format?.comments ?? [])) });
  }

  underline(notes: Note[]): void {
    const { doc } = this.view.state;
    const diagnostics = notes
      .filter((note) => note.line > 0 && note.line <= doc.lines)
      .map((note): Diagnostic => {
        const line = doc.line(note.line);
        // A column counts characters, and the editor units of UTF-16.
        const start = Array.from(line.text).slice(0, note.column - 1).join("").length;
        const word = /^(?:[\p{L}\p{N}_']+|.)/u.exec(line.text.slice(start))?.[0] ?? "";
        const from = line.from + (word === "" ? Math.max(line.text.trimEnd().length - 1, 0) : start);
        return { from, to: line.from + start + word.length, severity: note.severity, message: [note.message, note.hint].join("\n").trim() };
      });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
