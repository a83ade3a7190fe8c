//! A type of the program's own. `FromStr` and `Display` are all that `map_type` needs of it.

use std::fmt;
use std::str::FromStr;

/// The number of an article, such as `TEA-7`.
#[derive(Debug, Clone, PartialEq)]
pub struct Sku {
    pub range: String,
    pub number: u32,
}

impl Sku {
    pub fn new(range: &str, number: u32) -> Self {
        let range = range.to_owned();
        Self { range, number }
    }
}

impl FromStr for Sku {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (range, number) = text.split_once('-').ok_or("expected a hyphen")?;
        Ok(Self::new(
            range,
            number.parse().or(Err("expected a number"))?,
        ))
    }
}

impl fmt::Display for Sku {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.range, self.number)
    }
}
