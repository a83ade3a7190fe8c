//! The other validators. Each is a program in `bench/peers`, which runs apart and times itself.

use crate::inputs::{SCHEMA, records};
use lom_tests::{corpus, repository};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

/// How libxml2 validates.
#[derive(Debug, Clone, Copy)]
pub enum Libxml2Mode {
    /// It builds a tree first, as xmllint does.
    Tree,
    /// It validates while it parses.
    Stream,
}

/// A running validator that has loaded the schema and the records.
pub struct Peer {
    /// Its row in the table.
    pub label: &'static str,
    process: Child,
}

impl Peer {
    fn start(label: &'static str, mut command: Command) -> Self {
        command
            .arg(corpus::path(SCHEMA))
            .args(records())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        match command.spawn() {
            Ok(process) => Self { label, process },
            Err(error) => panic!("cannot run {}: {error}", command.get_program().display()),
        }
    }

    /// Compiles and starts the program for libxml2.
    pub fn libxml2(mode: Libxml2Mode) -> Self {
        const COMPILE: &str = r#"cc -O2 -o "$0" "$1" $(pkg-config --cflags --libs libxml-2.0)"#;

        let (label, argument) = match mode {
            Libxml2Mode::Tree => ("libxml2", "tree"),
            Libxml2Mode::Stream => ("libxml2, streaming", "stream"),
        };
        // Each mode has its own file, since a program that is running cannot be overwritten.
        let program = repository(&format!("target/libxml2-{argument}"));
        let compiled = Command::new("sh")
            .args(["-c", COMPILE])
            .arg(&program)
            .arg(repository("bench/peers/libxml2.c"))
            .status();
        assert!(
            compiled.is_ok_and(|status| status.success()),
            "this needs a C compiler, pkg-config and libxml2's headers"
        );

        let mut command = Command::new(program);
        command.arg(argument);
        Self::start(label, command)
    }

    /// Starts the JDK's Xerces, and runs it until its just-in-time compiler has done its work.
    pub fn xerces() -> Self {
        const WARM_UP_SECONDS: f64 = 10.0;
        const WARM_UP_PASSES: usize = 20;

        let mut command = Command::new("java");
        command
            .arg("-XX:+UseSerialGC")
            .arg(repository("bench/peers/Xerces.java"));
        let mut peer = Self::start("Xerces-J", command);

        let mut spent = 0.0;
        while spent < WARM_UP_SECONDS {
            spent += peer.run(WARM_UP_PASSES);
        }
        peer
    }

    /// Returns the seconds that this many passes over the records take.
    pub fn run(&mut self, passes: usize) -> f64 {
        let input = self.process.stdin.as_mut().unwrap();
        writeln!(input, "{passes}").unwrap();

        let mut output = BufReader::new(self.process.stdout.as_mut().unwrap());
        let mut line = String::new();
        output.read_line(&mut line).unwrap();
        line.trim()
            .parse()
            .expect("the peer finds every record valid")
    }
}

impl Drop for Peer {
    fn drop(&mut self) {
        // Waiting closes its input first, which ends it.
        let _ = self.process.wait();
    }
}
