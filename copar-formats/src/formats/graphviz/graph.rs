//! The nodes and edges of a file, with the attributes that say something of an automaton.

use std::collections::HashMap;
use std::rc::Rc;

use copar_core::ErrorKind;

use super::tokens::{Token, Tokens};
use crate::failure::Result;

/// Groups of nodes can stand at both ends of an edge, so few bytes can ask for many edges.
const MOST_EDGES: usize = 10_000_000;
const DEEPEST: usize = 64;

const KEPT: [&str; 6] = ["label", "shape", "peripheries", "style", "color", "initial"];

#[derive(Clone, Default)]
pub(super) struct Attributes([Option<Rc<Token>>; KEPT.len()]);

pub(super) struct Node {
    pub(super) name: String,
    pub(super) attributes: Attributes,
    pub(super) offset: usize,
}

pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) label: Option<Rc<Token>>,
    pub(super) offset: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    numbers: HashMap<String, usize>,
    /// The groups that are open, the graph itself first.
    scopes: Vec<Scope>,
}

#[derive(Default)]
struct Scope {
    /// For nodes, and for edges.
    defaults: [Attributes; 2],
    members: Vec<usize>,
    /// The nodes at each end so far of the statement that is open.
    chain: Vec<Vec<usize>>,
    offset: usize,
}

impl Attributes {
    pub(super) fn label(&self) -> Option<&Token> {
        self.0[0].as_deref()
    }

    pub(super) fn get(&self, name: &str) -> &str {
        let place = KEPT.iter().position(|kept| *kept == name);
        place.and_then(|place| self.0[place].as_ref()?.text()).unwrap_or_default()
    }

    fn set_all(&mut self, others: &Self) {
        self.0
            .iter_mut()
            .zip(&others.0)
            .filter(|(_, other)| other.is_some())
            .for_each(|(own, other)| own.clone_from(other));
    }

    /// Any number of lists such as `[a=b, c=d]`.
    fn read(tokens: &mut Tokens<'_>) -> Result<Self> {
        let mut all = Self::default();
        while tokens.eat("[")? {
            while !tokens.eat("]")? {
                let name = name(tokens, "an attribute or `]`")?;
                let value = if tokens.eat("=")? {
                    self::name(tokens, "a value")?
                } else {
                    Token::Bare("true".into())
                };
                KEPT.iter()
                    .position(|kept| name.text() == Some(kept))
                    .map(|place| all.0[place].replace(value.into()));
                _ = tokens.eat(",")? || tokens.eat(";")?;
            }
        }
        Ok(all)
    }
}

fn name(tokens: &mut Tokens<'_>, what: &str) -> Result<Token> {
    Some(tokens.next()?).filter(|token| token.text().is_some()).ok_or_else(|| tokens.expected(what))
}

pub(super) fn parse(text: &str) -> Result<Graph> {
    let (mut tokens, mut graph) = (Tokens::new(text), Graph::default());
    let first = Some(tokens.next()?)
        .filter(|first| !first.is("strict"))
        .map_or_else(|| tokens.next(), Ok)?;
    if !first.is("digraph") {
        return Err(tokens.expected("`digraph`"));
    }
    graph.open(&mut tokens)?;
    while !graph.scopes.is_empty() {
        graph.advance(&mut tokens)?;
    }
    tokens.eat(";")?;
    if tokens.next()? == Token::End {
        Ok(graph)
    } else {
        Err(tokens.expected("the end of the file after the graph"))
    }
}

impl Graph {
    /// After `digraph` or `subgraph`: perhaps a name, and `{`.
    fn open(&mut self, tokens: &mut Tokens<'_>) -> Result {
        if !tokens.eat("{")?
            && (tokens.next()?.text().is_none() || tokens.next()? != Token::Sign("{"))
        {
            return Err(tokens.expected("`{`"));
        }
        self.enter(tokens)
    }

    fn enter(&mut self, tokens: &Tokens<'_>) -> Result {
        if self.scopes.len() == DEEPEST {
            return Err(tokens
                .error(ErrorKind::Limit, format!("subgraphs pass the limit of {DEEPEST} levels")));
        }
        let defaults = self.scopes.last().map(|outer| outer.defaults.clone()).unwrap_or_default();
        self.scopes.push(Scope { defaults, ..Scope::default() });
        Ok(())
    }

    /// Reads a statement, or one end of its edges.
    fn advance(&mut self, tokens: &mut Tokens<'_>) -> Result {
        let token = tokens.next()?;
        let Some(scope) = self.scopes.last_mut() else { return Ok(()) };
        let is_start = scope.chain.is_empty();
        scope.offset = if is_start { tokens.start } else { scope.offset };
        let nodes = match token {
            Token::Sign(";") if is_start => return Ok(()),
            Token::Sign("}") if is_start => {
                self.scopes.pop().map(|scope| scope.members).unwrap_or_default()
            }
            Token::Sign("{") => return self.enter(tokens),
            _ if token.is("subgraph") => return self.open(tokens),
            _ if is_start
                && let Some(place) =
                    ["node", "edge", "graph"].iter().position(|it| token.is(it)) =>
            {
                let attributes = Attributes::read(tokens)?;
                scope
                    .defaults
                    .iter_mut()
                    .skip(place)
                    .take(1)
                    .for_each(|defaults| defaults.set_all(&attributes));
                return Ok(());
            }
            Token::Sign(_) | Token::End => {
                return Err(tokens.expected(if is_start {
                    "a statement or `}`"
                } else {
                    "a node"
                }));
            }
            _ if is_start && tokens.eat("=")? => return name(tokens, "a value").map(drop),
            _ => {
                let mut nodes = vec![self.node(&token, tokens)?];
                while tokens.eat(",")? {
                    nodes.push(self.node(&name(tokens, "a node")?, tokens)?);
                }
                nodes
            }
        };
        self.extend(nodes, tokens)
    }

    /// It gets the defaults that hold where it is first named. A port is passed over.
    fn node(&mut self, token: &Token, tokens: &mut Tokens<'_>) -> Result<usize> {
        let (own, count) = (token.text().unwrap_or_default(), self.nodes.len());
        let number = *self.numbers.entry(own.into()).or_insert(count);
        if number == count {
            let (attributes, offset) = self
                .scopes
                .last()
                .map(|it| (it.defaults[0].clone(), it.offset))
                .unwrap_or_default();
            self.nodes.push(Node { name: own.into(), attributes, offset });
        }
        while tokens.eat(":")? {
            name(tokens, "a port")?;
        }
        Ok(number)
    }

    /// Adds an end to the open statement, and ends that unless an arrow follows.
    fn extend(&mut self, mut nodes: Vec<usize>, tokens: &mut Tokens<'_>) -> Result {
        let Some(scope) = self.scopes.last_mut() else { return Ok(()) };
        nodes.sort_unstable();
        nodes.dedup();
        scope.members.extend(&nodes);
        scope.chain.push(nodes);
        if tokens.eat("->")? {
            return Ok(());
        }
        let (own, chain, mut attributes) = (
            Attributes::read(tokens)?,
            std::mem::take(&mut scope.chain),
            scope.defaults[1].clone(),
        );
        if let [nodes] = &chain[..] {
            nodes.iter().for_each(|&node| self.nodes[node].attributes.set_all(&own));
        }
        attributes.set_all(&own);
        for ends in chain.windows(2) {
            if self.edges.len() + ends[0].len() * ends[1].len() > MOST_EDGES {
                return Err(tokens.error(
                    ErrorKind::Limit,
                    format!("the graph passes the limit of {MOST_EDGES} edges"),
                ));
            }
            let pairs = ends[0]
                .iter()
                .flat_map(|&source| ends[1].iter().map(move |&target| [source, target]));
            self.edges.extend(pairs.map(|ends| Edge {
                ends,
                label: attributes.0[0].clone(),
                offset: scope.offset,
            }));
        }
        Ok(())
    }
}
