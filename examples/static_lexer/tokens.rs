//! The tokens and their patterns. Of those that match the longest text, the first wins.

pub const TOKENS: [(&str, &str); 7] = [
    ("keyword", "if|else|while|let"),
    ("name", r"[\p{Alphabetic}_]\w*"),
    ("number", r"[0-9]+(\.[0-9]+)?"),
    ("text", r#""([^"\\]|\\.)*""#),
    ("comment", "//.*"),
    ("sign", r"[-+*/<>=]=?|[(){};]"),
    ("space", r"\s+"),
];
