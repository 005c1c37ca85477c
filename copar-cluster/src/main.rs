//! The `copar-cluster` command.

fn main() -> std::process::ExitCode {
    copar_cluster::__command()
}
