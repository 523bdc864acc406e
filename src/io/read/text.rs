//! From bytes to text: the one place that knows about encodings and line ends.

use std::borrow::Cow;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::io::Error;
use crate::io::phrase::{quote, shell_word};

/// How many bytes at the start of a file are searched for signs of its encoding.
const HEAD: usize = 1024;

/// Files that users mistake for one that we read, by their first bytes.
const BINARY_FORMATS: [(&[u8], &str); 12] = [
    (b"II*\0", "a TIFF image"),
    (b"MM\0*", "a TIFF image"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF89a", "a GIF image"),
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a zip archive or a workbook"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"PAR1\x15", "a Parquet file"),
    (b"\xfd7zXZ\0", "an xz archive"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive"),
    (b"BZh91AY", "a bzip2 archive"),
];

/// The files of a GIS, which GDAL converts.
const GIS_FORMATS: [(&[u8], &str); 3] = [
    (b"SQLite format 3\0", "a GeoPackage or SQLite database"),
    (b"\0\0\x27\x0a", "a Shapefile"),
    (b"fgb\x03", "a FlatGeobuf file"),
];

/// A decoded file.
pub(super) struct Decoded<'a> {
    pub(super) content: Cow<'a, str>,
    /// Whether the encoding is only a guess, which the user should hear of.
    pub(super) guessed: bool,
}

/// Decodes as Unicode where the content shows that, and else by `label`, a declaration or a guess.
pub(super) fn decode<'a>(
    name: &str,
    bytes: &'a [u8],
    label: Option<&str>,
) -> Result<Decoded<'a>, Error> {
    refuse_binary(name, bytes)?;
    let given = label.map(encoding_named).transpose()?;
    let head = &bytes[..bytes.len().min(HEAD)];
    let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(head).map(|found| (found, 0)));
    let mut guessed = false;
    let content = match (marked, declared_in_xml(head)) {
        (Some((encoding, mark)), _) => decode_as(encoding, &bytes[mark..])?,
        (None, Some(declared)) => decode_as(given.unwrap_or(declared), bytes)?,
        // Text in a code page is next to never valid UTF-8, so one label serves a mixed set of files.
        (None, None) => match str::from_utf8(bytes) {
            Ok(content) => Cow::Borrowed(content),
            Err(_) => {
                guessed = given.is_none();
                given.map_or_else(|| Ok(guess(bytes)), |given| decode_as(given, bytes))?
            }
        },
    };
    let content = tidy(content);
    if let Some(offset) = content.find('\0') {
        let cause = "there is a zero byte here, so this is binary data such as an image, or UTF-32";
        return Err(Error::unsupported(cause)
            .at(line_at(&content, offset))
            .with_hint("save a network as CSV, GeoJSON or GraphML, in UTF-8"));
    }
    if u32::try_from(content.len()).is_err() {
        return Err(Error::too_large(
            "as UTF-8, the text is over the limit of 4 GiB",
        ));
    }
    Ok(Decoded { content, guessed })
}

fn refuse_binary(name: &str, bytes: &[u8]) -> Result<(), Error> {
    let fits = |(mark, _): &(&[u8], &str)| bytes.starts_with(mark);
    let refusal = |format| Error::unsupported(format!("this is {format}, not a text file"));
    if let Some((_, format)) = GIS_FORMATS.into_iter().find(fits) {
        let new = Path::new(name).with_extension("geojson");
        let [new, old] = [&*new.to_string_lossy(), name].map(shell_word);
        let command = format!("ogr2ogr -f GeoJSON {new} {old}");
        let hint = format!("convert it with `{command}`; of several layers, name one after that");
        return Err(refusal(format).with_hint(hint));
    }
    let hint = "give a network as CSV, GeoJSON or GraphML; unpack an archive first";
    let found = BINARY_FORMATS.into_iter().find(fits);
    found.map_or(Ok(()), |(_, format)| Err(refusal(format).with_hint(hint)))
}

fn encoding_named(label: &str) -> Result<&'static Encoding, Error> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::unsupported(format!("there is no encoding {}", quote(label)))
            .with_hint("--encoding takes names such as utf-8, windows-1250 and shift_jis")
    })
}

fn decode_as<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Result<Cow<'a, str>, Error> {
    let (content, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let offset = content.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let cause = format!("the text is not valid {}", encoding.name());
        return Err(Error::malformed(cause).at(line_at(&content, offset)));
    }
    Ok(content)
}

/// Reads Windows-1252; but if the text is mostly UTF-8, as where a line was pasted in, only the
/// stray bytes are read so.
fn guess(bytes: &[u8]) -> Cow<'_, str> {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut letters, mut strays) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        letters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    if letters < strays {
        return legacy(bytes);
    }
    let pieces = bytes.utf8_chunks();
    Cow::Owned(
        pieces
            .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())])
            .collect(),
    )
}

/// Digits and separators in UTF-16 have a zero as every other byte.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |parity: usize| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > head.len() / 8 + 4 * even => Some(UTF_16LE),
        (even, odd) if even > head.len() / 8 + 4 * odd => Some(UTF_16BE),
        _ => None,
    }
}

/// The code page that an XML declaration names. Editors leave a claim of Unicode standing when they
/// save in something else, so that one is tested and not believed.
fn declared_in_xml(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head.strip_prefix(b"<?xml")?);
    let (declaration, _) = head.split_once("?>")?;
    let label = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// Drops marks that old tools leave at either end and the separators of a JSON text sequence, and
/// turns the bare carriage returns of old Mac exports into line feeds.
fn tidy(content: Cow<'_, str>) -> Cow<'_, str> {
    fn trim(text: &str) -> &str {
        text.trim_start_matches('\u{feff}')
            .trim_end_matches(['\u{1a}', '\0'])
    }
    if trim(&content).trim_start().starts_with('\u{1e}') {
        return Cow::Owned(trim(&content).replace('\u{1e}', " "));
    }
    let first_break = content.find(['\r', '\n']).map(|at| &content[at..]);
    if first_break.is_some_and(|rest| !rest.trim_start_matches('\r').starts_with('\n')) {
        return Cow::Owned(trim(&content).replace("\r\n", "\n").replace('\r', "\n"));
    }
    match content {
        Cow::Borrowed(text) => Cow::Borrowed(trim(text)),
        Cow::Owned(text) if trim(&text).len() == text.len() => Cow::Owned(text),
        Cow::Owned(text) => Cow::Owned(trim(&text).to_owned()),
    }
}

/// The line that holds a byte. This counts from the start, so it is for errors only.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    Lines::default().at(text, offset)
}

/// Counts lines on the way through a text.
#[derive(Default)]
pub(super) struct Lines {
    offset: usize,
    passed: usize,
}

impl Lines {
    /// The line that holds a byte, which is not before the one that was asked about last.
    pub(super) fn at(&mut self, text: &str, offset: usize) -> usize {
        let way = &text.as_bytes()[self.offset..offset.clamp(self.offset, text.len())];
        self.passed += memchr::memchr_iter(b'\n', way).count();
        self.offset += way.len();
        self.passed + 1
    }
}
