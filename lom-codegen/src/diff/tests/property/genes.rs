//! The random choices that make a schema. An edit makes a few of them again.

use fastrand::Rng;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Each choice has a name, and depends on that name alone. So changing one leaves the others.
pub(super) struct Genes {
    seed: u64,
    changed: HashMap<String, u64>,
    /// The names of the choices that have been made.
    used: RefCell<BTreeSet<String>>,
}

impl Genes {
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            changed: HashMap::new(),
            used: RefCell::default(),
        }
    }

    /// Returns the same genes, with one choice changed, or sometimes two that are close together.
    pub fn mutated(&self, rng: &mut Rng) -> Self {
        let used = Vec::from_iter(self.used.borrow().iter().cloned());
        let first = rng.usize(..used.len());
        let mut mutated = Self::new(self.seed);
        mutated.changed.insert(used[first].clone(), rng.u64(..));
        if rng.u8(..4) == 0 {
            let second = (first + rng.usize(1..4)) % used.len();
            mutated.changed.insert(used[second].clone(), rng.u64(..));
        }
        mutated
    }

    /// Chooses one of some options for a property of the component at `path`.
    pub fn pick<T: Copy>(&self, path: &str, property: &str, options: &[T]) -> T {
        let name = format!("{path}/{property}");
        let mut hasher = DefaultHasher::new();
        (self.seed, &name, self.changed.get(&name)).hash(&mut hasher);
        self.used.borrow_mut().insert(name);
        options[(hasher.finish() % options.len() as u64) as usize]
    }

    /// Is true for one in so many choices.
    pub fn one_in(&self, path: &str, property: &str, count: usize) -> bool {
        self.pick(path, property, &Vec::from_iter(0..count)) == 0
    }

    /// Returns an attribute of a schema element for one in so many choices, and else nothing.
    pub fn attribute(&self, path: &str, name: &str, one_in: usize, values: &[&str]) -> String {
        if !self.one_in(path, &format!("has {name}"), one_in) {
            return String::new();
        }
        format!(" {name}='{}'", self.pick(path, name, values))
    }
}
