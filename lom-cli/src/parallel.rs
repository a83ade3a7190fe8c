//! Works on many items at once, and hands over the results in the order of the items.

use crate::status::Failure;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::mpsc::{SyncSender, sync_channel};

/// The most items in one task. A task for each small file would cost more than the file.
const MAX_BATCH: usize = 128;

/// How many tasks are started for each thread, so that one slow task leaves no thread idle.
const TASKS_PER_THREAD: usize = 4;

/// How many results a task may send before it waits for its turn.
const RESULTS_PER_TASK: usize = 16;

/// Calls `work` with batches of the items on `jobs` threads, and `receive` with what it sends.
///
/// Only a few results wait at any time, so memory does not grow with the output. If `receive`
/// fails, no more batches start, and sending fails in those that run.
pub fn for_each_ordered<I: Sync, R: Send>(
    items: &[I],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&[I], &SyncSender<R>) + Sync,
    mut receive: impl FnMut(R) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let pool = thread_pool(items.len(), jobs)?;
    let max_tasks = pool.current_num_threads() * TASKS_PER_THREAD;
    // Few items are spread over all tasks, so that every thread has work.
    let batch_size = (items.len() / max_tasks).clamp(1, MAX_BATCH);
    let mut batches = items.chunks(batch_size);
    let work = &work;

    // Tasks start in their order. So the one whose results are awaited always has a thread, and is
    // never stuck behind a later one that waits to send.
    pool.in_place_scope_fifo(|scope| {
        let mut receivers = VecDeque::new();
        loop {
            while receivers.len() < max_tasks
                && let Some(batch) = batches.next()
            {
                let (sender, receiver) = sync_channel(RESULTS_PER_TASK);
                scope.spawn_fifo(move |_| work(batch, &sender));
                receivers.push_back(receiver);
            }

            let Some(oldest) = receivers.pop_front() else {
                return Ok(());
            };
            // This ends when the task does, because that drops the sender.
            for result in oldest {
                receive(result)?;
            }
        }
    })
}

fn thread_pool(item_count: usize, jobs: Option<NonZeroUsize>) -> Result<ThreadPool, Failure> {
    // Without a number, rayon starts one thread for each core.
    let mut builder = ThreadPoolBuilder::new();
    if item_count <= 1 {
        builder = builder.num_threads(1);
    } else if let Some(jobs) = jobs {
        builder = builder.num_threads(jobs.get().min(item_count));
    }
    builder
        .build()
        .map_err(|error| Failure::new(format!("cannot start threads: {error}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn send_each(batch: &[u32], sender: &SyncSender<u32>) {
        for &item in batch {
            if sender.send(item).is_err() {
                return;
            }
        }
    }

    #[test]
    fn results_come_in_the_order_of_the_items() {
        let items: Vec<u32> = (0..2000).collect();
        let mut received = Vec::new();
        let result = for_each_ordered(&items, NonZeroUsize::new(3), send_each, |item| {
            received.push(item);
            Ok(())
        });
        assert!(result.is_ok());
        assert_eq!(received, items);
    }

    #[test]
    fn a_failure_ends_the_run_while_tasks_wait_to_send() {
        let items: Vec<u32> = (0..2000).collect();
        let result = for_each_ordered(&items, NonZeroUsize::new(3), send_each, |item| {
            Err(Failure::new(item.to_string()))
        });
        assert!(matches!(result, Err(Failure::Message(first)) if first == "0"));
    }
}
