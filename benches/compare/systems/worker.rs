//! The process that holds one system and does the timed work on it.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Write};
use std::path::Path;

use copar_core::format::{aut, text};
use copar_core::{Coalgebra, Dynamic, DynamicValue, Functor, Options, Parsable, Partition};
use copar_core::{Printable, State, functor};
use rayon_core::ThreadPoolBuilder;

use super::protocol::{Footprint, Request, Source, Timing, send};
use super::{generated, memory};
use crate::Result;
use crate::race::{check_count, timed};

functor! {
    OneLetter = "2 × X^{a}";
    FourLetters = "2 × X^{a,b,c,d}";
}

/// Gets the system that `source` describes, and answers requests until the input ends.
pub fn serve(source: &str) -> Result<()> {
    match serde_json::from_str(source)? {
        Source::Generated { states } => answer(generated::build(states)?, None),
        Source::Aut(path) => answer::<aut::Plain>(aut::read(open(&path)?)?, None),
        Source::Text { path, functor } => {
            let serve_text = match functor.as_str() {
                "R^X" => serve_text::<functor!("R^X")>,
                "N × D(X)" => serve_text::<functor!("N × D(X)")>,
                "N × R^X" => serve_text::<functor!("N × R^X")>,
                "N × P(N × D(X))" => serve_text::<functor!("N × P(N × D(X))")>,
                "2 × P(4 × X × X)" => serve_text::<functor!("2 × P(4 × X × X)")>,
                "Z × (Z, max)^(4 × X × X)" => serve_text::<functor!("Z × (Z, max)^(4 × X × X)")>,
                "2 × X^{a}" => serve_text::<OneLetter>,
                "2 × X^{a,b,c,d}" => serve_text::<FourLetters>,
                "B(X)" => serve_text::<functor!("B(X)")>,
                "3 × P(X)" => serve_text::<functor!("3 × P(X)")>,
                _ => return Err(format!("{} declares no functor `{functor}`", file!()).into()),
            };
            serve_text(&path)
        }
    }
}

fn open(path: &Path) -> Result<BufReader<File>> {
    Ok(BufReader::new(File::open(path)?))
}

fn serve_text<F: Parsable + Printable>(path: &Path) -> Result<()> {
    answer::<F>(text::read(open(path)?)?, Some(path))
}

/// `text` is the system's file in the text format, if it has one.
fn answer<F: Printable>(mut system: Coalgebra<F>, text: Option<&Path>) -> Result<()> {
    if system.initial_states().is_empty() {
        system.set_initial_states([State::new(0)])?;
    }
    let out = io::stdout();
    send(&out, &system.state_count())?;
    let (mut dynamic, mut partition) = (None, None);
    let as_dynamic = |system: &Coalgebra<F>| -> Result<Coalgebra<Dynamic>> {
        Ok(if let Some(path) = text { text::read(open(path)?)? } else { system.convert()? })
    };
    for line in io::stdin().lines() {
        match serde_json::from_str(&line?)? {
            Request::Partition { engine, threads } => {
                let options = Options::new().algorithm(engine.into());
                send(&out, &time_partition(&system, &options, threads)?)?;
            }
            Request::Dynamic => {
                let system = dynamic.take().map_or_else(|| as_dynamic(&system), Ok)?;
                send(&out, &time_partition(dynamic.insert(system), &Options::new(), 1)?)?;
            }
            Request::Quotient => {
                let partition = partition.get_or_insert_with(|| system.partition());
                send(&out, &time_quotient(&system, partition)?)?;
            }
            Request::MinimalStates => send(&out, &system.minimize().system().state_count())?,
            Request::WriteAcceptor(path) => {
                write_acceptor(&as_dynamic(&system)?, &path)?;
                send(&out, &())?;
            }
            Request::Memory { threads } => return send(&out, &footprint(system, threads)?),
        }
    }
    Ok(())
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> Result<T> {
    Ok(ThreadPoolBuilder::new().num_threads(threads).build()?.install(work))
}

fn time_partition<F: Functor>(
    system: &Coalgebra<F>,
    options: &Options,
    threads: usize,
) -> Result<Timing> {
    let (partition, seconds) = on_threads(threads, || timed(|| system.partition_with(options)))?;
    Ok(Timing { seconds, classes: partition.class_count() })
}

fn time_quotient<F: Functor>(system: &Coalgebra<F>, partition: &Partition) -> Result<Timing> {
    let work = || {
        let quotient = system.quotient_by(partition);
        quotient.map(|quotient| (quotient.system().state_count(), quotient.into_reachable()))
    };
    let (result, seconds) = on_threads(1, || timed(work))?;
    Ok(Timing { seconds, classes: result?.0 })
}

fn footprint<F: Functor>(system: Coalgebra<F>, threads: usize) -> Result<Footprint> {
    let reading = memory::peak_bytes()?;
    let system = memory::without_names(system)?;
    memory::reset_peak()?;
    let resident = memory::resident_bytes()?;
    let classes = time_partition(&system, &Options::new(), 1)?.classes;
    check_count("classes", time_partition(&system, &Options::new(), threads)?.classes, classes)?;
    Ok(Footprint { reading, system: resident, peak: memory::peak_bytes()?, classes })
}

/// State 0 comes first, which makes it the start. Letters count from 1, since 0 is the empty word.
fn write_acceptor(automaton: &Coalgebra<Dynamic>, path: &Path) -> Result<()> {
    use DynamicValue::{Element, Tuple};

    const MISFIT: &str = "the system is not a deterministic automaton";
    let mut file = BufWriter::new(File::create(path)?);
    for state in automaton.states() {
        let Some(Tuple(parts)) = automaton.value(state) else { return Err(MISFIT.into()) };
        let [Element(accepts), Tuple(targets)] = &parts[..] else { return Err(MISFIT.into()) };
        for (letter, target) in (1..).zip(targets) {
            let DynamicValue::State(target) = target else { return Err(MISFIT.into()) };
            writeln!(file, "{} {} {letter}", state.index(), target.index())?;
        }
        if *accepts == 1 {
            writeln!(file, "{}", state.index())?;
        }
    }
    Ok(file.flush()?)
}
