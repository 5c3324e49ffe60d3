//! The part of RON that certificates use, wrapped as it is written.
//!
//! The `ron` crate's writer and a second pass take over three times as long, which was half the time
//! of a large `solve`. Reading, which must be trusted, stays with that crate.

use std::fmt::Write;

use serde::Serialize;
use serde::ser::{self, Impossible};

const WIDTH: usize = 100;
const CONTINUATION: &str = "\n            ";
/// Structs and lists down to this level have a line for each entry.
const SPREAD_LEVELS: usize = 2;

type Done = Result<(), std::fmt::Error>;

#[derive(Default)]
struct Writer {
    text: String,
    /// Past this length the writing stops.
    most: usize,
    /// Open structs and lists, and open brackets of any kind.
    level: usize,
    depth: usize,
    is_first: bool,
    /// Inside a rule file's source, each of whose lines gets a line of its own.
    in_source: bool,
    /// The line being written: where it starts and must end, and the space at which to break it.
    line_end: usize,
    best_break: Option<(usize, usize)>,
    /// The spaces after that one, each with its depth.
    later_breaks: Vec<(usize, usize)>,
}

/// `value` after `name`. A long line breaks after its last comma among those least deep in brackets.
pub(super) fn to_text(name: &str, value: &impl Serialize) -> Result<String, std::fmt::Error> {
    let mut writer = Writer::new(name, usize::MAX);
    value.serialize(&mut writer)?;
    writer.new_line(0);
    Ok(writer.text)
}

/// The lines of [`to_text`] in about the first `most` bytes, and whether those are all.
pub(super) fn first_lines(name: &str, value: &impl Serialize, most: usize) -> (String, bool) {
    let mut writer = Writer::new(name, most);
    let is_whole = value.serialize(&mut writer).is_ok();
    if !is_whole {
        writer.text.truncate(writer.text.rfind('\n').unwrap_or(0));
    }
    (writer.text, is_whole)
}

impl Writer {
    fn new(name: &str, most: usize) -> Self {
        Self { text: name.into(), most, line_end: name.len() + WIDTH, ..Self::default() }
    }

    /// Breaks the line while it is too long. Only its own last bytes move.
    fn wrap(&mut self) {
        while self.text.len() >= self.line_end
            && let Some((_, space)) = self.best_break.take()
        {
            self.text.remove(space);
            self.text.insert_str(space, CONTINUATION);
            self.line_end = space + WIDTH;
            let mut later = std::mem::take(&mut self.later_breaks);
            later.iter_mut().for_each(|(_, space)| *space += CONTINUATION.len() - 1);
            let best = later.iter().enumerate().rev().min_by_key(|(_, own)| own.0).map(|own| own.0);
            self.best_break = best.and_then(|best| later.drain(..=best).next_back());
            self.later_breaks = later;
        }
    }

    fn comma(&mut self) {
        self.text.push(',');
        self.wrap();
        let here = (self.depth, self.text.len());
        if self.best_break.is_none_or(|best| here.0 <= best.0) {
            self.best_break = Some(here);
            self.later_breaks.clear();
        } else {
            self.later_breaks.push(here);
        }
        self.text.push(' ');
    }

    fn new_line(&mut self, indents: usize) {
        self.wrap();
        self.text.push('\n');
        (self.line_end, self.best_break) = (self.text.len() + WIDTH, None);
        (0..indents).for_each(|_| self.text.push_str("    "));
    }

    fn open(
        &mut self,
        name: &str,
        bracket: char,
        levels: usize,
    ) -> Result<&mut Self, std::fmt::Error> {
        self.text.push_str(name);
        self.text.push(bracket);
        (self.level, self.depth, self.is_first) = (self.level + levels, self.depth + 1, true);
        Ok(self)
    }

    /// Before an entry of a struct or list, which has 1 for `levels`, or of a tuple.
    fn entry(&mut self, levels: usize) {
        let is_first = std::mem::take(&mut self.is_first);
        if levels > 0 && (self.level <= SPREAD_LEVELS || self.in_source) {
            self.text.push_str(if is_first { "" } else { "," });
            self.new_line(self.level.min(SPREAD_LEVELS + 1));
        } else if !is_first {
            self.comma();
        }
    }

    fn close(&mut self, bracket: char, levels: usize) -> Done {
        if levels > 0 && self.level <= SPREAD_LEVELS && !self.is_first {
            self.text.push(',');
            self.new_line(self.level - 1);
        }
        (self.level, self.depth) = (self.level - levels, self.depth - 1);
        (self.is_first, self.in_source) = (false, false);
        self.text.write_char(bracket)
    }

    fn key(&mut self, key: &str) {
        self.entry(1);
        self.text.push_str(key);
        self.text.push_str(": ");
        self.in_source = key == "source";
    }

    #[inline(never)]
    fn inside<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Done {
        value.serialize(self.open(name, '(', 0)?)?;
        self.close(')', 0)
    }
}

macro_rules! unused {
    ($($method:ident($($input:ty),*) -> $output:ty;)*) => {$(
        fn $method(self, $(_: $input),*) -> Result<$output, Self::Error> {
            Err(std::fmt::Error)
        }
    )*};
}

impl ser::Serializer for &mut Writer {
    type Ok = ();
    type Error = std::fmt::Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeTupleVariant = Self;
    type SerializeStruct = Self;
    type SerializeStructVariant = Self;
    type SerializeTupleStruct = Impossible<(), Self::Error>;
    type SerializeMap = Impossible<(), Self::Error>;

    unused! {
        serialize_i8(i8) -> (); serialize_i16(i16) -> (); serialize_i32(i32) -> ();
        serialize_i64(i64) -> ();
        serialize_f32(f32) -> (); serialize_f64(f64) -> (); serialize_char(char) -> ();
        serialize_bytes(&[u8]) -> (); serialize_unit() -> (); serialize_unit_struct(&str) -> ();
        serialize_tuple_struct(&str, usize) -> Self::SerializeTupleStruct;
        serialize_map(Option<usize>) -> Self::SerializeMap;
    }

    fn serialize_bool(self, value: bool) -> Done {
        write!(self.text, "{value}")
    }
    fn serialize_u8(self, value: u8) -> Done {
        self.serialize_u64(value.into())
    }
    fn serialize_u16(self, value: u16) -> Done {
        self.serialize_u64(value.into())
    }
    fn serialize_u32(self, value: u32) -> Done {
        self.serialize_u64(value.into())
    }
    fn serialize_u64(self, value: u64) -> Done {
        if value >= 10 {
            self.serialize_u64(value / 10)?;
        }
        self.text.write_char(char::from(b'0' + (value % 10) as u8))
    }
    fn serialize_str(self, value: &str) -> Done {
        if value.len() > self.most {
            return Err(std::fmt::Error);
        }
        self.text.push('"');
        if value.bytes().all(|byte| matches!(byte, b'-'..=b'9')) {
            self.text.push_str(value);
        } else {
            self.text.extend(value.chars().flat_map(char::escape_debug));
        }
        self.text.write_char('"')
    }
    fn serialize_none(self) -> Done {
        self.text.write_str("None")
    }
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        self.inside("Some", value)
    }
    fn serialize_unit_variant(self, _: &str, _: u32, name: &str) -> Done {
        self.text.write_str(name)
    }
    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Done {
        self.inside("", value)
    }
    fn serialize_newtype_variant<T>(self, _: &str, _: u32, name: &str, value: &T) -> Done
    where
        T: Serialize + ?Sized,
    {
        self.inside(name, value)
    }
    fn serialize_seq(self, _: Option<usize>) -> Result<Self, Self::Error> {
        self.open("", '[', 1)
    }
    fn serialize_tuple(self, _: usize) -> Result<Self, Self::Error> {
        self.open("", '(', 0)
    }
    fn serialize_tuple_variant(
        self,
        _: &str,
        _: u32,
        name: &str,
        _: usize,
    ) -> Result<Self, Self::Error> {
        self.open(name, '(', 0)
    }
    fn serialize_struct(self, _: &str, _: usize) -> Result<Self, Self::Error> {
        self.open("", '(', 1)
    }
    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        name: &str,
        _: usize,
    ) -> Result<Self, Self::Error> {
        self.open(name, '(', 1)
    }
}

macro_rules! entries {
    ($trait:ident $method:ident($($key:ident)?) $begin:ident($argument:expr) $bracket:literal $levels:literal) => {
        impl ser::$trait for &mut Writer {
            type Ok = ();
            type Error = std::fmt::Error;
            fn $method<T: Serialize + ?Sized>(&mut self, $($key: &'static str,)? value: &T) -> Done {
                if self.text.len() > self.most {
                    return Err(std::fmt::Error);
                }
                self.$begin($argument);
                value.serialize(&mut **self)
            }
            fn end(self) -> Done {
                self.close($bracket, $levels)
            }
        }
    };
}
entries!(SerializeSeq serialize_element() entry(1) ']' 1);
entries!(SerializeTuple serialize_element() entry(0) ')' 0);
entries!(SerializeTupleVariant serialize_field() entry(0) ')' 0);
entries!(SerializeStruct serialize_field(key) key(key) ')' 1);
entries!(SerializeStructVariant serialize_field(key) key(key) ')' 1);
