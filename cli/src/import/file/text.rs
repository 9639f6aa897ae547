//! A stream of text that knows which line it is on, whatever ends the lines.

use std::io::{self, BufRead};

pub struct Text<R> {
    reader: R,
    line: u64,
    position: usize,
    previous: u8,
}

impl<R: BufRead> Text<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, line: 1, position: 0, previous: 0 }
    }

    /// The line of the next byte.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The line of the last byte that was read.
    pub fn last_line(&self) -> u64 {
        self.line - u64::from(matches!(self.previous, b'\r' | b'\n'))
    }

    pub fn position(&self) -> usize {
        self.position
    }

    /// Empty only at the end.
    pub fn peek(&mut self) -> io::Result<&[u8]> {
        self.reader.fill_buf()
    }

    pub fn advance(&mut self, count: usize) -> io::Result<()> {
        let passed = self.reader.fill_buf()?.get(..count).unwrap_or_default();
        if passed.contains(&b'\n') || passed.contains(&b'\r') {
            for &byte in passed {
                self.line += u64::from(byte == b'\r' || (byte == b'\n' && self.previous != b'\r'));
                self.previous = byte;
            }
        }
        self.previous = passed.last().copied().unwrap_or(self.previous);
        self.position += count;
        self.reader.consume(count);
        Ok(())
    }

    pub fn skip(&mut self, wanted: impl FnMut(u8) -> bool) -> io::Result<()> {
        self.take(0, wanted).map(drop)
    }

    /// Reads for as long as bytes are `wanted`. Gives them, unless there were more than `most`.
    pub fn take(&mut self, most: usize, mut wanted: impl FnMut(u8) -> bool) -> io::Result<Option<Vec<u8>>> {
        let mut taken = Some(Vec::new());
        loop {
            let input = self.peek()?;
            let count = input.iter().position(|byte| !wanted(*byte)).unwrap_or(input.len());
            let is_done = count < input.len() || input.is_empty();
            taken = taken.filter(|taken| taken.len() + count <= most);
            if let Some(taken) = &mut taken {
                taken.extend(input.iter().take(count));
            }
            self.advance(count)?;
            if is_done {
                return Ok(taken);
            }
        }
    }
}
