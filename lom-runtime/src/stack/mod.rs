//! Keeps typed reading and writing within the stack of the thread.
//!
//! Both recurse once for each level of a document, and a level costs stack in proportion to the
//! size of its Rust type. The limit on depth cannot bound that, and an overflow aborts the process.
//! So they ask a [`StackGuard`] before each level, and stop with an error while there is time.
//!
//! A fixed budget would refuse documents that a large stack can hold. So the guard knows where the
//! stack really ends.

mod bounds;

use crate::diagnostic::{Code, Fault};
use std::mem::MaybeUninit;

/// The stack that is kept free for work that does not recurse, such as compiling a pattern.
const RESERVE: usize = if cfg!(debug_assertions) {
    128 << 10
} else {
    48 << 10
};

/// How many copies of a value may be on the stack while it is read.
///
/// Without optimization, each field is copied out of a `Result` in three steps, and then into its
/// struct. With the runtime's own copies that comes to seven, and the eighth is a margin.
const COPIES: usize = if cfg!(debug_assertions) { 8 } else { 4 };

/// Knows how much further the current thread's stack can grow.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StackGuard {
    /// The lowest address that recursion may reach. It is 0 if the end of the stack is not known.
    floor: usize,
}

impl Default for StackGuard {
    /// Creates a guard for the current thread.
    fn default() -> Self {
        let position = position();
        // A coroutine may run on a stack of its own, of which the system knows nothing.
        let Some(stack) = bounds::of_this_thread().filter(|stack| stack.contains(&position)) else {
            return Self { floor: 0 };
        };
        // The whole reserve would leave a very small stack no room for any document.
        let reserve = RESERVE.min(stack.len() / 4);
        Self {
            floor: stack.start + reserve,
        }
    }
}

impl StackGuard {
    /// Returns whether there is room to read a value of `size` bytes. Writing copies nothing, and
    /// so passes 0.
    #[inline]
    pub fn has_room_for(self, size: usize) -> bool {
        position() > self.floor.saturating_add(size.saturating_mul(COPIES))
    }
}

/// Returns an address in the current stack frame. The stack grows downwards from it.
#[inline(always)]
fn position() -> usize {
    let local = 0_u8;
    (&raw const local).addr()
}

/// Returns as much stack as a derived `==` takes for an enum with this many variants.
///
/// Without optimization, that has two references for each arm, which is more than reading takes. No
/// guard can stop a comparison. So generated code holds this while it reads a wide enum, and then
/// whatever a thread can read, it can also compare and print. An optimizer removes it.
#[inline]
pub fn room_to_compare<const VARIANTS: usize>() -> MaybeUninit<[[usize; 2]; VARIANTS]> {
    MaybeUninit::uninit()
}

/// Creates the fault for a value of `size` bytes, for which the stack has no room.
#[cold]
pub(crate) fn exhausted(size: usize) -> Fault {
    /// Above this size, the type is more to blame than the depth.
    const LARGE: usize = 16 << 10;

    let advice = "use a thread with a larger stack";
    if size < LARGE {
        let message = "the elements are nested too deeply for the stack of this thread";
        return Fault::without_span(Code::LIMIT, message).help(advice.to_owned());
    }
    let message = format!(
        "the stack of this thread has no room to read a Rust value of {} KiB",
        size >> 10
    );
    let help = format!("generate the code with mapping 2, which boxes large types, or {advice}");
    Fault::without_span(Code::LIMIT, message).help(help)
}

#[cfg(test)]
#[cfg(any(target_os = "linux", target_os = "macos", windows))]
mod tests {
    use super::*;
    use std::hint::black_box;
    use std::thread;

    const FRAME: usize = 4 << 10;

    /// Recurses until the guard says no, and returns how many levels that was.
    fn descend(guard: StackGuard) -> usize {
        let frame = [0_u8; FRAME];
        black_box(&frame);
        if !guard.has_room_for(0) {
            return 0;
        }
        black_box(descend(guard)) + 1
    }

    #[test]
    fn recursion_uses_most_of_the_stack_and_stops_before_its_end() {
        for size in [256 << 10, 1 << 20, 8 << 20] {
            let builder = thread::Builder::new().stack_size(size);
            let thread = builder.spawn(|| descend(StackGuard::default()));
            let used = thread.unwrap().join().unwrap() * FRAME;
            assert!(used > size / 2, "{used} of {size}");
        }
    }

    #[test]
    fn a_value_that_is_larger_than_the_stack_has_no_room() {
        let guard = StackGuard::default();
        assert!(guard.has_room_for(1 << 10));
        assert!(!guard.has_room_for(1 << 30));
    }
}
