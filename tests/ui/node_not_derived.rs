fn merge(words: &[String]) {
    let _ = copar_core::dedup(words);
}

fn main() {}
