// The frame of every PDF. The document arrives as data, and none of it is ever read as code.
#let data = json(bytes(sys.inputs.at("data")))
#let (ink, grey, line-grey, accent) = (rgb("16202c"), rgb("4b5563"), rgb("c5ccd6"), rgb("0b5cad"))
#let is-letter = data.kind == "letter"
#let is-chinese = data.language == "zh"

#set document(
  title: data.title,
  author: if data.author == "" { () } else { data.author },
  description: data.footer,
  keywords: data.digest,
)
// Chinese takes its quotation marks from its own font.
#let main-font = if is-chinese { (name: data.main_font, covers: regex("[^“”‘’]")) } else { data.main_font }
#set text(font: (main-font, ..data.chinese_fonts), size: if is-chinese { 10.5pt } else { 11pt })
#set text(lang: data.language, fill: ink, hyphenate: false)
#set par(leading: if is-chinese { 0.8em } else { 0.58em }, spacing: if is-chinese { 1.25em } else { 1.1em })
#set page(paper: "a4", margin: (x: 20mm, top: 20mm, bottom: 22mm), footer: context {
  set text(size: 8pt, fill: grey)
  data.footer + h(1fr) + counter(page).display("1 / 1", both: true)
})
#set list(indent: 0.5em, spacing: 0.85em)
#set enum(indent: 0.5em, spacing: 0.85em)
#show heading: set block(above: 1.5em, below: 0.9em)
#show heading: set text(size: 11pt)
#show heading.where(level: 1): set text(size: if is-letter { 12.5pt } else { 17pt })
#show heading.where(level: 2): set text(size: if is-letter { 11.5pt } else { 13.5pt })
#show figure.caption: set text(size: 9.5pt, fill: grey)
// A level stays on one line with its whole unit, which would otherwise break after the slash.
#show regex("(dB|дБ)\([^ )]{1,20}\)\)?"): box
// A band does not break at its dash.
#show regex("[0-9][0-9.,]{0,12}–[0-9][0-9.,]{0,12}"): box

// A word too long for its line may break anywhere.
#let breakable(longest, body) = {
  show regex("[!-~\p{Latin}\p{Cyrillic}]{" + str(longest) + ",}"): word => word.text.clusters().map(box).join()
  body
}

#let written(spans) = for span in spans {
  let body = span.text.split("\n").map(text).join(linebreak())
  if span.code { body = text(font: "DejaVu Sans Mono", size: 0.8em, body) }
  if span.bold { body = strong(body) }
  if span.italic { body = emph(body) }
  body
}

#let tabulated(part) = {
  set text(size: part.size * 1pt)
  show table.cell.where(y: 0): strong
  let cells(row) = row.map(cell => [#written(cell)])
  let letters(rows) = rows.flatten().map(span => span.text.len()).sum(default: 0)
  let (body, kept) = (part.rows.slice(1), data.rows_at_a_break)
  // Rows stay together only if a cell spans them, so a long table gets a column of no width.
  let ends = body.len() >= 2 * kept and not part.keep_whole
  let tied = if ends { (0, body.len() - kept).filter(at => letters(body.slice(at, count: kept)) <= 1500) } else { () }
  let tie(at) = if at in tied {
    (table.cell(rowspan: kept, breakable: false, inset: 0pt)[],)
  } else if tied != () and not tied.any(first => first < at and at < first + kept) { ([],) } else { () }
  breakable(28, table(
    columns: part.widths.map(width => width * 1fr) + if tied != () { (0pt,) },
    align: part.aligns.map(side => top + ("left": left, "center": center, "right": right).at(side)),
    inset: (x: data.padding * 1pt, y: 4.5pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.8pt + ink } else { 0.4pt + line-grey }),
    table.header(..cells(part.rows.first()), ..tie(-1)),
    ..body.enumerate().map(((at, row)) => {
      cells(row).map(cell => table.cell(breakable: letters(row) > 1500, cell)) + tie(at)
    }).flatten(),
  ))
}

#let pictured(part) = layout(room => {
  let picture(..size) = image(bytes(part.svg), alt: part.alt, ..size)
  let is-tall = measure(picture(width: room.width)).height > 150mm
  figure(
    if is-tall { picture(height: 150mm) } else { picture(width: 100%) },
    caption: written(part.spans),
    numbering: none,
  )
})

#let set-out(parts) = for part in parts {
  if part.kind == "heading" {
    heading(level: part.number, outlined: part.anchor != "", bookmarked: true, breakable(40, written(part.spans)))
  } else if part.kind == "contents" {
    outline(title: none, indent: 0pt)
  } else if part.kind == "paragraph" {
    set text(size: 8.5pt, fill: grey) if part.small_print
    let body = par(breakable(70, written(part.spans)))
    if part.keep_with_next or part.keep_whole {
      block(sticky: part.keep_with_next, breakable: not part.keep_whole, body)
    } else { body }
  } else if part.kind == "table" {
    block(breakable: not part.keep_whole, sticky: part.keep_with_next, tabulated(part))
  } else if part.kind == "figure" {
    pictured(part)
  } else if part.kind in ("bullets", "numbers") {
    let items = part.parts.map(item => [#set-out(item.parts)])
    let listed(from, to) = if part.kind == "bullets" { list(..items.slice(from, to)) } else {
      enum(start: part.number + from, ..items.slice(from, to))
    }
    let free = items.len() - if part.keep_with_next { 1 } else { 0 }
    if free > 0 { listed(0, free) }
    if part.keep_with_next { block(sticky: true, above: 0.85em, listed(free, none)) }
  } else if part.kind == "quote" {
    block(width: 100%, inset: 9pt, fill: rgb("f2f6fb"), stroke: (left: 3pt + accent), set-out(part.parts))
  } else if part.kind == "page" {
    pagebreak(weak: true)
  } else {
    block(sticky: true, above: 1.6em, below: 0.7em, line(length: 100%, stroke: 0.4pt + line-grey))
  }
}

#set-out(data.blocks)
