//! Answers the page's questions. The latest rules stay compiled between them.

use std::ops::Range;

use lexgen_automata::automata::dfa::Dfa;
use lexgen_automata::ir::grammar::StartId;
use lexgen_automata::ir::id::Id;
use lexgen_core::front::diagnostic::Diagnostic;
use lexgen_tools::cfg::Configuration;
use lexgen_tools::find::{self, NotFound};
use lexgen_tools::items::{Item, Items, Outcome, Problem};
use lexgen_tools::lexer::{Lexer, flags_named};
use lexgen_tools::report::Facts;
use lexgen_tools::run::Run;
use lexgen_tools::scope::Scopes;
use lexgen_tools::warnings::warnings;
use lexgen_tools::{text, trace};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::choice::{Choice, LatestGraph};
use crate::offsets::Offsets;
use crate::picture;

/// More would hold up the page.
const MAX_TOKENS: usize = 50_000;
const MAX_DIAGNOSTICS: usize = 1_000;

#[derive(Deserialize)]
struct Question {
    rules: String,
    #[serde(flatten)]
    topic: Topic,
}

/// A `token` is an index into the answer to `Tokens`.
#[derive(Deserialize)]
#[serde(tag = "topic", rename_all = "lowercase")]
enum Topic {
    Problems,
    Tokens { input: Input },
    Trace { input: Input, token: usize, choice: Choice },
    Picture { input: Input, token: usize, choice: Choice },
    Code,
    Report,
}

#[derive(Deserialize)]
struct Input {
    text: String,
    /// The names of the flags that are on.
    flags: Vec<String>,
}

#[derive(Default)]
pub struct Session {
    latest: Option<Compiled>,
}

struct Compiled {
    rules: String,
    /// The errors, or else the warnings.
    problems: Vec<Value>,
    sound: Option<Sound>,
    graph: LatestGraph,
}

struct Sound {
    lexer: Lexer,
    minimal: Dfa<StartId>,
}

impl Session {
    /// An object with a `value`, or with the `failure` that stands in its way.
    pub fn answer(&mut self, question: &[u8]) -> Value {
        let question = serde_json::from_slice(question).map_err(|error| error.to_string());
        match question.and_then(|question| self.value(question)) {
            Ok(value) => json!({"value": value}),
            Err(failure) => json!({"failure": failure}),
        }
    }

    fn value(&mut self, Question { rules, topic }: Question) -> Result<Value, String> {
        self.latest.take_if(|latest| latest.rules != rules);
        let compiled = self.latest.get_or_insert_with(|| Compiled::new(rules));
        let sound = compiled.sound.as_ref().ok_or("the rules have errors");
        match topic {
            Topic::Problems => {
                let grammar = sound.ok().map(|it| &it.lexer.definition.grammar);
                let names = grammar.iter().flat_map(|it| it.rules.iter()).map(|it| &*it.name);
                let caveat = sound.ok().and_then(|it| it.lexer.caveat());
                let flags = grammar.map_or(&[][..], |it| &it.flags);
                Ok(
                    json!({"problems": compiled.problems, "rules": Value::from_iter(names), "flags": flags, "caveat": caveat}),
                )
            }
            Topic::Tokens { input } => sound?.tokens(&input),
            Topic::Trace { input, token, choice } => {
                sound?.trace(&input, token, choice, &mut compiled.graph)
            }
            Topic::Picture { input, token, choice } => {
                sound?.picture(&input, token, choice, &mut compiled.graph)
            }
            Topic::Code => Ok(sound?.lexer.expand()?.into()),
            Topic::Report => {
                written(|out| Facts::new(&sound.map_err(std::io::Error::other)?.lexer).write(out))
            }
        }
    }
}

impl Compiled {
    fn new(rules: String) -> Self {
        // Else each text that was ever parsed would stay in memory.
        proc_macro2::extra::invalidate_current_thread_spans();
        let offsets = Offsets::new(&rules);
        let problem = |severity, message: &str, help: Option<&str>, place: Range<usize>| {
            let (from, to) = (offsets.at(place.start), offsets.at(place.end));
            json!({"severity": severity, "message": message, "help": help, "from": from, "to": to})
        };
        let all = |severity, diagnostics: Vec<Diagnostic>| {
            Vec::from_iter(diagnostics.iter().map(|it| {
                problem(
                    severity,
                    &it.error.to_string(),
                    it.help.as_deref(),
                    text::place(&rules, it),
                )
            }))
        };
        let (problems, sound) = match find::lexer_enum(&rules, None, &Configuration::new(&[])) {
            Ok(found) => match Lexer::compile(&found.item, &found.lexers) {
                Ok(lexer) => {
                    let mut problems =
                        all("warning", warnings(&lexer.definition, &lexer.automaton));
                    let lost = problem("warning", "rules under a `cfg` are left out", None, 0..0);
                    problems.extend(found.lost_to_cfg.then_some(lost));
                    (problems, Some(Sound { minimal: lexer.automaton.minimal(), lexer }))
                }
                Err(errors) => (all("error", errors), None),
            },
            Err(not_found) => {
                let (message, place) = match not_found {
                    NotFound::At(message, place) => (message, place),
                    NotFound::LeftOut(name) => (format!("`{name}` is left out by its `cfg`"), 0..0),
                    NotFound::Several(all) => {
                        (format!("there are several lexers; keep one of {all}"), 0..0)
                    }
                    NotFound::Other(message) => (message, 0..0),
                };
                (vec![problem("error", &message, None, place)], None)
            }
        };
        Self { rules, problems, sound, graph: LatestGraph::default() }
    }
}

impl Sound {
    fn start<'a>(&'a self, Input { text, flags }: &'a Input) -> Result<Items<'a>, String> {
        let mut items = Items::new(&self.lexer, &self.minimal, text.as_bytes());
        items.interpreter.set_flags(flags_named(&self.lexer.definition.grammar, flags)?);
        Ok(items)
    }

    /// Each token is its start, its end, the index of its variant, an error, or null for a skip, and its colour.
    /// Each diagnostic is its start, its end, its message and the index of its token.
    fn tokens(&self, input: &Input) -> Result<Value, String> {
        let (mut items, offsets) = (self.start(input)?, Offsets::new(&input.text));
        let (mut tokens, mut all) = (Vec::new(), Vec::new());
        let scopes = Scopes::new(&self.lexer.definition);
        for outcome in items.by_ref().take(MAX_TOKENS) {
            let tone = format!("{:?}", scopes.tone(&outcome)).to_lowercase();
            let Outcome { lexeme, item, diagnostics, .. } = outcome;
            for Problem { span, message } in diagnostics.iter().take(MAX_DIAGNOSTICS - all.len()) {
                all.push(json!([
                    offsets.at(span.start),
                    offsets.at(span.end),
                    message,
                    tokens.len()
                ]));
            }
            let kind = match item {
                Item::Token(variant) => variant.index().into(),
                Item::Skip => Value::Null,
                Item::Error(error) => error.message.into(),
            };
            tokens.push(json!([
                offsets.at(lexeme.span.start),
                offsets.at(lexeme.span.end),
                kind,
                tone
            ]));
        }
        let variants = Value::from_iter(self.lexer.definition.variants.iter().map(|it| it.name()));
        let is_cut = items.next().is_some();
        Ok(json!({"variants": variants, "tokens": tokens, "diagnostics": all, "isCut": is_cut}))
    }

    fn trace(
        &self,
        input: &Input,
        token: usize,
        choice: Choice,
        latest: &mut LatestGraph,
    ) -> Result<Value, String> {
        let (run, mut items) =
            (Run::new(&self.lexer, input.text.as_bytes(), &input.text), self.start(input)?);
        let outcome = items.nth(token).ok_or("there is no token to explain")?;
        let graph = latest.get(&self.lexer, choice)?;
        written(|out| trace::write(&run, &items.interpreter, &outcome, Some(graph), out))
    }

    fn picture(
        &self,
        input: &Input,
        token: usize,
        choice: Choice,
        latest: &mut LatestGraph,
    ) -> Result<Value, String> {
        let mut items = self.start(input)?;
        let route = items.nth(token).map(|it| items.interpreter.route(&it.lexeme));
        picture::describe(latest.get(&self.lexer, choice)?, route.as_ref())
    }
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Result<Value, String> {
    let mut out = Vec::new();
    write(&mut out).map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&out).into())
}
