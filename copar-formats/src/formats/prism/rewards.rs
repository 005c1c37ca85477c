//! Reads a `.srew` or a `.trew` file.

use std::io::BufRead;
use std::sync::OnceLock;

use copar_core::ErrorKind;
use copar_core::format::__kit::{
    Decimals, Declared, Forking, Line, MAX_STATES, Matrix, Rewards, Type,
};

use super::numbers::Numbers;
use super::text;
use crate::failure::Result;
use crate::formats::means::BranchRewards;

#[derive(Clone, Copy)]
pub(super) struct RewardFile<'a> {
    pub(super) decimals: Decimals,
    pub(super) is_of_states: bool,
    /// Storm's files have no header.
    pub(super) is_storms: bool,
    /// All branches by choice and target, unless the targets of each choice ascend as they are.
    pub(super) order: &'a OnceLock<Option<Vec<u32>>>,
}

struct Reader<'a> {
    file: RewardFile<'a>,
    matrix: &'a Matrix,
    is_past_header: bool,
    declared: Option<Declared>,
    name: Option<String>,
    numbers: Numbers,
    count: usize,
    states: Vec<(u32, u32)>,
    branches: BranchRewards,
    /// The branch after that of the last line, which is most often that of the next.
    next: usize,
}

impl RewardFile<'_> {
    pub(super) fn read(
        self,
        source: &mut dyn BufRead,
        matrix: &mut Matrix,
        model: &mut Rewards,
    ) -> Result {
        let list = std::mem::take(&mut matrix.numbers);
        let mut reader = Reader::new(self, matrix, self.is_storms);
        reader.numbers.list = list;
        reader.read_text(&mut text(source))?;
        let Reader { declared, name, numbers, count, mut states, branches, .. } = reader;
        declared.map_or(Ok(()), |declared| declared.check(count))?;
        matrix.numbers = numbers.list;
        model.name = name.unwrap_or(std::mem::take(&mut model.name));
        model.states.append(&mut states);
        model.choices.append(&mut branches.means(matrix)?);
        Ok(())
    }
}

fn order(matrix: &Matrix) -> Option<Vec<u32>> {
    let mut choices = (0..matrix.all_choices()).map(|choice| matrix.branches_of(choice));
    if choices.all(|own| matrix.targets[own].is_sorted_by(|left, right| left < right)) {
        return None;
    }
    let mut order: Vec<_> = (0..matrix.targets.len() as u32).collect();
    for choice in 0..matrix.all_choices() {
        order[matrix.branches_of(choice)].sort_by_key(|&branch| matrix.targets[branch as usize]);
    }
    Some(order)
}

impl<'a> Reader<'a> {
    fn new(file: RewardFile<'a>, matrix: &'a Matrix, is_past_header: bool) -> Self {
        let (declared, name, count, states, branches, next) = Default::default();
        let numbers = Numbers::new(file.decimals);
        Self {
            file,
            matrix,
            is_past_header,
            declared,
            name,
            numbers,
            count,
            states,
            branches,
            next,
        }
    }

    #[cold]
    fn comment(&mut self, line: &mut Line<'_>) {
        if line.eat("#") && line.eat("Reward structure") {
            let name = line.rest().split_once('"').and_then(|(_, rest)| rest.rsplit_once('"'));
            name.inspect(|(name, _)| self.name = Some((*name).to_owned()));
        }
    }

    #[cold]
    fn header(&mut self, line: &mut Line<'_>) -> Result {
        self.is_past_header = true;
        Declared::read(line, "states", MAX_STATES)?.check(self.matrix.states())?;
        if !self.file.is_of_states && self.matrix.kind == Type::Mdp {
            line.natural("the number of choices")?;
        }
        self.declared = Some(Declared::read(line, "rewards", MAX_STATES)?);
        line.expect_end()
    }

    #[inline(always)]
    fn entry(&mut self, line: &mut Line<'_>) -> Result {
        let (start, matrix) = (line.position(), self.matrix);
        let state = line.state(matrix.states() as u32)?;
        self.count += 1;
        if self.file.is_of_states {
            self.states.push((state, self.numbers.read(line)?));
            return line.expect_end();
        }
        let choice =
            if matrix.kind == Type::Mdp { line.natural("the number of a choice")? } else { 0 };
        let (target, reward) = (line.state(matrix.states() as u32)?, self.numbers.read(line)?);
        let choice = matrix.choices_of(state as usize).nth(choice.try_into().unwrap_or(usize::MAX));
        if !choice.is_some_and(|choice| self.reward(choice, target, reward)) {
            return Err(line.at(start).error(ErrorKind::State, "the model has no such transition"));
        }
        // PRISM may repeat the name of the action.
        line.word();
        line.expect_end()
    }

    /// Rewards the branches of a choice that lead to a target. Tells whether there are any.
    #[inline(always)]
    fn reward(&mut self, choice: usize, target: u32, reward: u32) -> bool {
        let (own, targets) = (self.matrix.branches_of(choice), &self.matrix.targets);
        if let Some(order) = self.file.order.get_or_init(|| order(self.matrix)) {
            let (own, leads) = (&order[own], |branch: &u32| targets[*branch as usize]);
            let own = &own[own.partition_point(|it| leads(it) < target)
                ..own.partition_point(|it| leads(it) <= target)];
            own.iter().for_each(|&branch| self.branches.push(choice as u32, branch, reward));
            return !own.is_empty();
        }
        if !own.contains(&self.next) || targets[self.next] != target {
            let Ok(place) = targets[own.clone()].binary_search(&target) else { return false };
            self.next = own.start + place;
        }
        self.branches.push(choice as u32, self.next as u32, reward);
        self.next += 1;
        true
    }
}

impl Forking for Reader<'_> {
    #[inline(always)]
    fn line(&mut self, line: &mut Line<'_>) -> Result {
        match line.peek() {
            Some(b'#') => self.comment(line),
            _ if self.is_past_header => self.entry(line)?,
            _ => self.header(line)?,
        }
        Ok(())
    }

    fn is_past_header(&self) -> bool {
        self.is_past_header
    }

    fn fork(&self) -> Self {
        Self::new(self.file, self.matrix, true)
    }

    fn join(&mut self, fork: &mut Self) -> Result {
        let places = self.numbers.join(&mut fork.numbers);
        self.states.extend(fork.states.drain(..).map(|(state, it)| (state, places[it as usize])));
        self.branches.append(&mut fork.branches, places);
        self.count += std::mem::take(&mut fork.count);
        self.name = fork.name.take().or(self.name.take());
        Ok(())
    }
}
