//! Rules whose breach the macro can see, but of which only the functor knows where they hold.

/// A store at which the rule holds.
pub trait Obeys<Rule> {}

/// The verdict on a breach where the rule holds. Elsewhere it is `()`.
pub struct Mistake;

macro_rules! rules {
    ($($rule:ident => $message:tt;)+) => {
        $(pub struct $rule;)+

        /// For each rule, the bound that turns a verdict into an error.
        pub mod excused {$(
            #[diagnostic::on_unimplemented(message = $message, label = "written here")]
            pub trait $rule {
                fn confirm(&self) {}
            }

            #[diagnostic::do_not_recommend]
            impl $rule for () {}
        )+}
    };
}

rules! {
    DefinedStates => "undefined state";
    DistinctKeys => "this key is repeated";
    Integers => "this is a fraction, but the weights or labels here are integers";
    NoNegatives => "this is negative, but the weights or labels here are natural numbers";
    NoWeights => "a plain set takes no weight: write `{{v, w}}`, or use `B`, `D` or `M^` in place of `P`";
    Probabilities => "probabilities must not be negative, and must sum to 1";
    Reals => "this is imaginary, but the weights or labels here are real";
}
