//! XML, as far as GraphML needs it.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use crate::io::Error;
use crate::io::limits::MAX_DEPTH;
use crate::io::phrase::{excerpt, quote};

/// A document as a tree of elements, walked once from top to bottom.
pub(super) struct Xml<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    depth: usize,
    /// Where errors are reported: the start of the latest element, or of the fault.
    pub(super) offset: usize,
}

impl<'a> Xml<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self {
            reader,
            depth: 0,
            offset: 0,
        }
    }

    /// Enters the current element's next child, or leaves it if there is none. Text that is passed
    /// on the way is added to `text`.
    pub(super) fn child(
        &mut self,
        mut text: Option<&mut String>,
    ) -> Result<Option<BytesStart<'a>>, Error> {
        loop {
            let start = self.reader.buffer_position() as usize;
            let event = self.reader.read_event().map_err(|error| {
                self.offset = self.reader.error_position() as usize;
                faulty(error)
            })?;
            match (event, &mut text) {
                (Event::Start(element), _) => {
                    (self.offset, self.depth) = (start, self.depth + 1);
                    if self.depth > MAX_DEPTH {
                        return Err(Error::too_large(format!(
                            "elements are nested deeper than the limit of {MAX_DEPTH}"
                        )));
                    }
                    return Ok(Some(element));
                }
                (Event::End(_), _) => {
                    self.depth -= 1;
                    return Ok(None);
                }
                (Event::Eof, _) if self.depth == 0 => return Ok(None),
                (Event::Eof, _) => {
                    self.offset = start;
                    return Err(Error::malformed(
                        "the file is cut off: it ends inside an element",
                    ));
                }
                (Event::DocType(declaration), _)
                    if declaration.windows(8).any(|w| w == b"<!ENTITY") =>
                {
                    self.offset = start;
                    return Err(Error::too_large(
                        "the file declares XML entities, which can expand without limit and are not read",
                    ));
                }
                (Event::Text(piece), Some(text)) => text.push_str(&piece.decode().map_err(faulty)?),
                (Event::CData(piece), Some(text)) => {
                    text.push_str(&piece.decode().map_err(faulty)?)
                }
                (Event::GeneralRef(reference), Some(text)) => push_reference(&reference, text)?,
                _ => {}
            }
        }
    }

    /// Leaves the current element. Its own text, without that of its children, is added to `text`;
    /// or, where yEd draws a node, the text of its first label.
    pub(super) fn skip(&mut self, mut text: Option<&mut String>) -> Result<(), Error> {
        let (depth, start) = (self.depth, text.as_ref().map_or(0, |text| text.len()));
        let mut wanted = depth;
        while self.depth >= depth {
            let child = self.child(text.as_deref_mut().filter(|_| self.depth == wanted))?;
            let is_blank = || {
                text.as_ref()
                    .is_some_and(|text| text[start..].trim().is_empty())
            };
            if child.is_some_and(|child| is(&child, "NodeLabel")) && is_blank() {
                wanted = self.depth;
            } else if self.depth < wanted {
                wanted = depth;
            }
        }
        Ok(())
    }
}

fn push_reference(reference: &BytesRef<'_>, text: &mut String) -> Result<(), Error> {
    if let Some(character) = reference.resolve_char_ref().map_err(faulty)? {
        text.push(character);
        return Ok(());
    }
    let name = reference.decode().map_err(faulty)?;
    let unknown = || Error::malformed(format!("there is no XML entity {}", quote(&name)));
    text.push_str(resolve_predefined_entity(&name).ok_or_else(unknown)?);
    Ok(())
}

fn faulty(error: impl std::fmt::Display) -> Error {
    let detail = excerpt(&error.to_string(), 200);
    Error::malformed(format!("the XML is faulty or cut off: {detail}"))
}

#[inline]
pub(super) fn is(element: &BytesStart<'_>, name: &str) -> bool {
    let own = element.name().into_inner();
    let (prefix, local) = own.split_at(own.len().saturating_sub(name.len()));
    local.eq_ignore_ascii_case(name.as_bytes()) && matches!(prefix, [] | [.., b':'])
}

/// The values of an element's attributes with these names.
pub(super) fn attributes<'e, const N: usize>(
    element: &'e BytesStart<'_>,
    names: [&str; N],
) -> Result<[Option<Cow<'e, str>>; N], Error> {
    let mut values = [const { None }; N];
    // The check for repeated names takes quadratic time.
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute.map_err(faulty)?;
        let key = attribute.key.as_ref();
        if let Some(index) = names
            .iter()
            .position(|name| key.eq_ignore_ascii_case(name.as_bytes()))
        {
            values[index] = Some(match attribute.value {
                Cow::Borrowed(plain) if !plain.contains(&b'&') => {
                    str::from_utf8(plain).map_err(faulty)?.into()
                }
                _ => attribute.unescape_value().map_err(faulty)?,
            });
        }
    }
    Ok(values)
}
