//! Asks the operating system where the stack of the current thread lies.
//!
//! The standard library does not tell. The crate `stacker` does, but it needs a C compiler for the
//! target, and adds nine crates and 10 CPU seconds to the cold build of every user. So this file
//! makes the calls itself. They only read facts about the calling thread, and write to nothing but
//! the local variables that they are given.

#![allow(unsafe_code)]

use std::ops::Range;

/// Returns the addresses of this thread's stack, if the system tells them.
pub(super) fn of_this_thread() -> Option<Range<usize>> {
    thread_local! {
        // For the main thread, glibc reads a file to answer.
        static BOUNDS: Option<Range<usize>> = query();
    }
    // A destructor of another thread-local may run after this one's.
    BOUNDS.try_with(Clone::clone).ok()?
}

#[cfg(all(any(target_os = "linux", target_os = "android"), not(miri)))]
fn query() -> Option<Range<usize>> {
    use std::ffi::c_int;

    /// Room for a `pthread_attr_t`, which is at most 64 bytes in every C library.
    #[repr(C, align(16))]
    struct Attributes([u8; 256]);

    // A `pthread_t` is an integer or a pointer of the machine's width.
    unsafe extern "C" {
        safe fn pthread_self() -> usize;
        fn pthread_getattr_np(thread: usize, attributes: *mut Attributes) -> c_int;
        fn pthread_attr_getstack(
            attributes: *const Attributes,
            start: *mut usize,
            size: *mut usize,
        ) -> c_int;
        fn pthread_attr_destroy(attributes: *mut Attributes) -> c_int;
    }

    // For the main thread, musl gives only the part of the stack that has been used so far.
    if cfg!(target_env = "musl") && std::thread::current().name() == Some("main") {
        return None;
    }

    let mut attributes = Attributes([0; 256]);
    let mut start = 0;
    let mut size = 0;
    // SAFETY: Each pointer is to a local variable that is large enough. The attributes are read
    // and destroyed only if the first call has initialized them, and they do not move meanwhile.
    let status = unsafe {
        if pthread_getattr_np(pthread_self(), &raw mut attributes) != 0 {
            return None;
        }
        let status = pthread_attr_getstack(&raw const attributes, &raw mut start, &raw mut size);
        pthread_attr_destroy(&raw mut attributes);
        status
    };
    (status == 0).then_some(start..start + size)
}

#[cfg(all(target_vendor = "apple", not(miri)))]
fn query() -> Option<Range<usize>> {
    unsafe extern "C" {
        safe fn pthread_self() -> usize;
        fn pthread_get_stackaddr_np(thread: usize) -> usize;
        fn pthread_get_stacksize_np(thread: usize) -> usize;
    }

    let thread = pthread_self();
    // SAFETY: The thread is the one that is running, so it is alive.
    let end = unsafe { pthread_get_stackaddr_np(thread) };
    // SAFETY: As above.
    let size = unsafe { pthread_get_stacksize_np(thread) };
    Some(end.checked_sub(size)?..end)
}

#[cfg(all(windows, not(miri)))]
fn query() -> Option<Range<usize>> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetCurrentThreadStackLimits(start: *mut usize, end: *mut usize);
    }

    let mut start = 0;
    let mut end = 0;
    // SAFETY: Both pointers are to local variables of the type that the function writes.
    unsafe { GetCurrentThreadStackLimits(&raw mut start, &raw mut end) };
    Some(start..end)
}

#[cfg(any(
    miri,
    not(any(
        target_os = "linux",
        target_os = "android",
        target_vendor = "apple",
        windows
    ))
))]
fn query() -> Option<Range<usize>> {
    None
}
