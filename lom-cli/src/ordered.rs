//! Works on files in parallel, and hands over the results in their order as they come.

use crate::status::Failure;
use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::mpsc::{SyncSender, sync_channel};

/// The most files in one task, which spares a hand-over for each small file.
const BATCH: usize = 128;

/// Calls `work` with runs of the items, and `take` with what it sends. Only a few results wait at once, so
/// memory does not grow with the output.
pub fn run<I: Sync, R: Send>(
    items: &[I],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&[I], &SyncSender<R>) + Sync,
    mut take: impl FnMut(R) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let threads = if items.len() <= 1 {
        1
    } else {
        jobs.map_or(0, |jobs| jobs.get().min(items.len()))
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| Failure::Message(format!("cannot start threads: {error}")))?;
    let ahead = pool.current_num_threads() * 4;
    let (mut batches, work) = (items.chunks((items.len() / ahead).clamp(1, BATCH)), &work);
    // Tasks start in their order, so the one that is awaited is never stuck behind one that waits to send.
    pool.in_place_scope_fifo(|scope| {
        let mut waiting = VecDeque::new();
        loop {
            for batch in batches.by_ref().take(ahead - waiting.len()) {
                let (sender, receiver) = sync_channel(16);
                scope.spawn_fifo(move |_| work(batch, &sender));
                waiting.push_back(receiver);
            }
            let Some(receiver) = waiting.pop_front() else {
                return Ok(());
            };
            receiver.into_iter().try_for_each(&mut take)?;
        }
    })
}
