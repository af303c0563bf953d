//! What Lua refuses though its grammar allows it: a stray `break`, `goto` or `...`, and an assignment to a constant.

use std::collections::{HashMap, HashSet};

use lexgen::Span;

use super::lua::Symbol;

const MAX_LOCALS: usize = 200;

pub type Checked = Result<(), &'static str>;

#[derive(Clone, Copy, PartialEq)]
pub enum Opener {
    Function { is_variadic: bool },
    Loop,
    Other,
}

#[derive(Default)]
pub struct Scopes {
    /// The name of each visible local, unless it is hidden, and whether it is constant.
    locals: Vec<(Option<Symbol>, bool)>,
    blocks: Vec<Scope>,
}

struct Scope {
    opener: Opener,
    /// How many locals were visible before it, and before its function.
    outer_locals: [usize; 2],
    labels: HashSet<Symbol>,
    /// For each label that has not come yet, the first `goto`, and how many locals that sees.
    jumps: HashMap<Symbol, (Span, usize)>,
    /// The jumps over a local. They are allowed if only labels and `;` follow in the block.
    doubtful: Vec<Span>,
}

impl Scopes {
    pub fn open(&mut self, opener: Opener) {
        let function = self.blocks.last().filter(|_| !matches!(opener, Opener::Function { .. }));
        let outer_locals =
            [self.locals.len(), function.map_or(self.locals.len(), |it| it.outer_locals[1])];
        let (labels, jumps) = Default::default();
        self.blocks.push(Scope { opener, outer_locals, labels, jumps, doubtful: Vec::new() });
    }

    /// Ends a block, and gives the jumps that can find no label now.
    pub fn close(&mut self) -> Vec<Span> {
        let Scope { opener, outer_locals: [outer, _], jumps, .. } =
            self.blocks.pop().expect("a block is open");
        self.locals.truncate(outer);
        if let Opener::Function { .. } = opener {
            return jumps.into_values().map(|it| it.0).collect();
        }
        for (label, (span, _)) in jumps {
            self.innermost().jumps.entry(label).or_insert((span, outer));
        }
        Vec::new()
    }

    pub fn declare(&mut self, name: Option<Symbol>, is_constant: bool) -> Checked {
        self.locals.push((name, is_constant));
        let count = self.locals.len() - self.innermost().outer_locals[1];
        require(count != MAX_LOCALS + 1, "a function may have only 200 locals at a time")
    }

    pub fn assign(&self, name: Symbol) -> Checked {
        let local = self.locals.iter().rfind(|it| it.0 == Some(name));
        require(local.is_none_or(|it| !it.1), "this variable is constant")
    }

    pub fn leave_loop(&self) -> Checked {
        require(self.of_function().any(|it| it.opener == Opener::Loop), "`break` is outside a loop")
    }

    pub fn use_ellipsis(&self) -> Checked {
        let is_variadic =
            self.of_function().any(|it| it.opener == Opener::Function { is_variadic: true });
        require(is_variadic, "this function has no `...`")
    }

    pub fn jump(&mut self, label: Symbol, span: Span) {
        if !self.sees(label) {
            let locals = self.locals.len();
            self.innermost().jumps.entry(label).or_insert((span, locals));
        }
    }

    pub fn label(&mut self, label: Symbol) -> Checked {
        require(!self.sees(label), "this label is defined already")?;
        let (locals, block) = (self.locals.len(), self.innermost());
        block.labels.insert(label);
        block.doubtful.extend(block.jumps.remove(&label).filter(|it| it.1 < locals).map(|it| it.0));
        Ok(())
    }

    /// Notes that the block goes on, and gives the jumps that therefore enter the scope of a local.
    pub fn go_on(&mut self) -> Vec<Span> {
        std::mem::take(&mut self.innermost().doubtful)
    }

    fn sees(&self, label: Symbol) -> bool {
        self.of_function().any(|it| it.labels.contains(&label))
    }

    /// The open blocks of the innermost function.
    fn of_function(&self) -> impl Iterator<Item = &Scope> {
        let first = self.blocks.iter().rposition(|it| matches!(it.opener, Opener::Function { .. }));
        self.blocks[first.unwrap_or(0)..].iter()
    }

    fn innermost(&mut self) -> &mut Scope {
        self.blocks.last_mut().expect("a block is open")
    }
}

fn require(holds: bool, message: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(message) }
}
