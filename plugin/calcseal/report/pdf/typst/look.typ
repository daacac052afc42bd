// The look of theme/package.css and paper.css, for Typst. One rem there is 10pt.
// Defined ahead of this file: `tint`, `least-size`, and the lists of families `text-fonts`, `heading-fonts`,
// `stated-fonts`, `code-fonts` and `math-fonts`.
// No name may be one of Typst's `math` module, which it would hide in equations.
// A function named "c-NAME" sets a span, a division or a text of the style NAME. Those for a text take `keep`.

#let ink = rgb("#16191d")
#let dark = rgb("#30363d")
#let grey = rgb("#4b535c")
#let silver = rgb("#9aa1a9")
#let faint = rgb("#d3d8de")
#let shade = rgb("#eff2f5")
#let red = rgb("#a31515")
#let green = rgb("#1b5e34")
#let amber = rgb("#8a5a00")
#let dashed = (thickness: 0.7pt, paint: ink, dash: "dashed")

// Text whose lines take the room that CSS gives them. `line` is in ems.
#let lined(line) = (top-edge: (0.3555 + line / 2) * 1em, bottom-edge: (0.3555 - line / 2) * 1em)
#let sized(size, line: 1.3, ..more) = text(size: size, ..lined(line), ..more)
// For what theme/stated.css keeps out of the project's fonts.
#let stated(body) = text(font: stated-fonts, body)
#let spaced(above, below, ..more) = block(width: 100%, above: above, below: below, ..more)

// The defaults are those of a description in the working, of which there are most.
#let look(body) = {
  set text(font: text-fonts, size: 8.5pt, fill: dark, ..lined(1.235), hyphenate: false, overhang: false)
  set par(leading: 0pt, spacing: 4.5pt, linebreaks: "simple")
  set block(spacing: 0pt)
  set strong(delta: 200)
  set sub(typographic: false, size: 0.75em, baseline: 0.25em)
  set super(typographic: false, size: 0.75em, baseline: -0.45em)
  set list(indent: 6pt, body-indent: 9pt, marker: ([•], [◦]), spacing: 0pt)
  set enum(indent: 4pt, body-indent: 6pt, spacing: 0pt)
  show math.equation: set text(
    font: math-fonts, size: 9.5pt, fill: black, weight: 400, dir: ltr, top-edge: "bounds", bottom-edge: "bounds",
  )
  show heading: it => it.body
  body
}

// Mathematics
#let said(alt, typed) = math.equation(alt: alt, typed.body)
#let smaller(size, body) = {
  show math.equation: set text(size: size)
  body
}
// For a line that may be wider than its estimate.
#let fit(room, size, body) = context {
  let share = room / calc.max(measure(smaller(size, body)).width, room)
  box(smaller(calc.max(least-size, share * size), body))
}
#let lines(width: auto, ..rows) = box(width: width, {
  set par(leading: 5.2pt)
  rows.pos().join(linebreak())
})

// Inline elements
#let divided(letters) = letters.clusters().chunks(2).map(pair => [#pair.join()]).join(h(0.001pt))
#let word(room, letters) = context if measure(letters).width <= room { letters } else { divided(letters) }
#let (c-bold, c-strong, c-italic, c-emphasis) = (strong, strong, emph, emph)
#let c-code(body) = text(font: code-fonts, size: 0.84em, body)
#let c-subscript(body) = sub(text(..lined(0), body))
#let c-superscript(body) = super(text(..lined(0), body))
#let c-unit(body) = text(weight: 400, body)
#let c-result-name(body) = box(text(weight: 400, body))
#let c-outcome-word(body) = text(style: "normal", weight: 600, body)
#let c-functions(body) = text(size: 7pt, fill: grey, body)
#let c-place(body) = text(fill: grey, body)
#let badge(status, body) = {
  let is-bad = status in ("failed", "error")
  let colour = if is-bad { red } else if status == "passed" { green } else if status == "skipped" { ink } else { grey }
  h(6pt, weak: true)
  box(
    inset: (x: 4.1pt, y: 0.6pt),
    outset: -0.3pt,
    fill: if is-bad { red },
    stroke: (thickness: 0.6pt, paint: colour, dash: if status == "skipped" { "dashed" }),
    sized(7.5pt, line: 1.33, font: stated-fonts, weight: 600, fill: if is-bad { white } else { colour }, {
      h(2pt) + body + h(2pt)
    }),
  )
}
#let gauge(length, failed) = h(4pt) + box(width: 30pt, height: 5pt, fill: faint, place(left, rect(
  width: length, height: 5pt, fill: if failed { red } else { rgb("#3d4c61") },
)))
#let directed(dir, body) = block(width: 100%, spacing: 4.5pt, text(dir: dir, body))

// Blocks
#let c-plain(body) = block(width: 100%, body)
#let c-message = c-plain
#let loose-paragraph(body) = spaced(4.5pt, 4.5pt, body)
#let listing(body) = block(spacing: 4.5pt, body)
#let source-code(body) = spaced(4.5pt, 4.5pt, c-code(body))
#let quotation(body) = spaced(4.5pt, 4.5pt, stroke: (left: 1.5pt + rgb("#c5cad0")), inset: (left: 9pt), body)
#let rule = spaced(5pt, 5pt, line(length: 100%, stroke: 0.4pt + silver))
#let c-aside(body) = block(width: 100%, sized(7.5pt, line: 1.4, fill: grey, weight: 400, body))
#let displayed(body) = spaced(5pt, 5pt, align(center, text(costs: (widow: 0%, orphan: 0%), body)))
#let notice(body) = spaced(4pt, 4pt, stroke: dashed, inset: (x: 6pt, y: 4pt), align(left, sized(8.5pt, body)))
#let c-prose(body, variant: "", keep: false) = if variant == "nested" {
  spaced(0pt, 0pt, sticky: keep, inset: (y: 2pt), sized(8.5pt, body))
} else { spaced(5pt, 5pt, sticky: keep, sized(9.5pt, fill: ink, body)) }
#let c-flowing(body, variant: "", keep: false) = spaced(3pt, 3pt, sticky: keep, inset: (x: 4pt), {
  if variant == "reference" { text(size: 7.5pt, fill: grey, body) } else { body }
})
#let c-remark(body, keep: false) = spaced(4pt, 4pt, sticky: keep, sized(8pt, fill: grey, stated(body)))
#let c-caption(body, keep: false) = spaced(10pt, 3pt, sticky: keep, sized(8.5pt, fill: ink, body))
#let c-figure(body, keep: false) = spaced(9pt, 9pt, sticky: keep, align(center, body))
#let c-run(body, keep: false) = spaced(0pt, 0pt, sticky: keep, sized(9pt, fill: ink, stated(body)))
#let c-problem(body, variant: "", keep: false) = spaced(
  7pt, 7pt, sticky: keep, inset: (x: 8pt, y: 6pt), outset: -0.6pt,
  stroke: if variant == "skipped" { dashed } else { 1.2pt + red },
  sized(9pt, fill: ink, stated(body)),
)
#let c-point(body, variant: "", keep: false) = spaced(
  4pt, 4pt, sticky: keep, inset: (x: 8pt, y: 5pt), outset: -0.6pt,
  ..if variant == "answered" { (stroke: 0.5pt + amber) } else { (stroke: 1.2pt + amber, fill: rgb("#fdf6e3")) },
  sized(8.5pt, fill: ink, stated(body)),
)

// It stays with its caption, if it has one.
#let picture(path, alt, share, width, tallest, keep) = block(width: 100%, sticky: keep, layout(room => {
  let natural = measure(image(path, width: if share == none { width } else { share * room.width }))
  image(path, alt: alt, width: calc.min(natural.width, room.width, natural.width * (tallest / natural.height)))
}))

// Headings
#let lettered(size, level, body, ..more) = heading(level: level, bookmarked: level == 1, sized(
  size, line: 1.2, font: heading-fonts, weight: 600, ..more, body,
))
#let subheading(tag, level, body) = spaced(8pt, 3pt, sticky: true, breakable: false, lettered(
  (10.5pt, 9.7pt, 9.2pt, 9.2pt).at(tag - 3), level, body, fill: ink, style: if tag > 4 { "italic" } else { "normal" },
))
#let titled(tag, level, mark, badge, body) = {
  let (size, above, below, rule) = (
    (15pt, 0pt, 7pt, 1.2pt + tint), (11.5pt, 17pt, 6pt, 0.5pt + tint), (10pt, 13pt, 5pt, 0.4pt + silver),
  ).at(tag - 1)
  spaced(above, below, sticky: true, breakable: false, stroke: (bottom: rule), inset: (bottom: 3.3pt), {
    place(mark)
    block(inset: (right: if badge == none { 0pt } else { 60pt }), lettered(size, level, body, fill: tint))
    if badge != none { place(top + right, dx: -4pt, dy: if tag == 2 { 1pt } else { 0pt }, badge) }
  })
}
#let heading-bar = place(top + right, dx: 13pt, dy: -1pt, rect(width: 2pt, height: 17pt, fill: black))
// A chapter starts on the sheet where the one before ended only if this much of it is free.
#let room = block(height: 170pt, above: 24pt, breakable: false, sticky: true) + v(-170pt)

// Lines of working
#let frames = (
  input: (fill: shade, outset: (bottom: 0.3pt)),
  check: (stroke: (y: 0.5pt + rgb("#6b737c"))),
  failed: (fill: rgb("#fdf1f0"), stroke: 1.2pt + red),
  plain: (:),
)
#let row(kind, pad, above, keep, body) = block(
  width: 100%, inset: (x: 4pt, y: pad), above: above, breakable: false, sticky: keep, ..frames.at(kind),
  if kind in ("check", "failed") { stated(body) } else { body },
)
// Rules for the depth of the working, and the bar that marks a change.
#let marked(depth, changed, above, keep, body) = {
  for level in range(depth) {
    body = block(width: 100%, stroke: (left: 0.5pt + luma(70%)), outset: (left: -5.25pt - 7pt * level), body)
  }
  let change = if changed { (stroke: (right: 2pt + black), outset: (right: 8pt)) }
  block(width: 100%, above: above, sticky: keep, ..change, body)
}
#let described(left, width, body) = h(left) + box(width: width, body) + h(8pt)
#let called(body) = text(fill: tint, weight: 600, body)
#let slanted(body) = text(font: stated-fonts, style: "italic", body)
#let cited(body) = sized(7.5pt, line: 1.4, font: text-fonts, fill: grey, body)
#let beside(width, body) = h(1fr) + box(width: width, align(right, stated(body)))

// Tables
#let status(colour, weight, word) = sized(7.5pt, line: 1.4, fill: colour, weight: weight, word)
#let values(style, columns, aligns, indents, head, cells) = {
  let is-contents = style == "contents"
  let (size, pad) = (contents: (8.5pt, 0.3pt), validation: (8pt, 1.45pt)).at(style, default: (8.5pt, 2.15pt))
  let head-rules = if not is-contents { (top: 0.6pt + grey, bottom: 0.4pt + grey) }
  set table.cell(breakable: false)
  let ruled = table(
    columns: columns,
    inset: indents.map(indent => (left: indent, right: 4pt, y: pad)),
    align: (x, y) => aligns.at(x) + if y == 0 { bottom } else { top },
    stroke: (x, y) => if y == 0 { head-rules } else { (bottom: 0.3pt + faint) },
    table.header(..head.map(cell => if is-contents { status(grey, 400, cell) } else { text(weight: 600, cell) })),
    ..cells,
    table.hline(stroke: if is-contents { 0.3pt + faint } else { 0.6pt + grey }),
  )
  block(above: if style == "values" { 3pt } else { 0pt }, below: 8pt, sized(
    size, line: 1.235, fill: ink, if style == "revisions" { ruled } else { stated(ruled) },
  ))
}
// An empty cell in a last column of no width, which keeps its rows on one sheet.
#let tie(rows) = table.cell(rowspan: rows, inset: 0pt)[]
#let spanning(columns, fill, body) = table.cell(colspan: columns, align: left, inset: (x: 4pt, y: 2.15pt), fill: fill, body)
#let change-bar(dx) = place(top + right, dx: dx + 13pt, dy: -2.15pt, rect(width: 2pt, height: 100% + 4.3pt, fill: black))
#let facts(cells) = table(
  columns: (90pt, 1fr), stroke: none, inset: (x: 0pt, y: 1.5pt),
  ..cells.enumerate().map(((at, cell)) => if calc.even(at) { pad(right: 10pt, text(fill: grey, cell)) } else { cell }),
)

// The cover. `content-height` is defined ahead of this file.
#let c-cover(body, keep: false) = sized(10.5pt, fill: ink, body) + pagebreak()
#let c-cover-main(body) = layout(room => block(
  width: 100%,
  ..if measure(body, width: room.width).height + 20pt < content-height - 136pt { (height: content-height - 136pt) },
  body,
))
#let c-cover-firm(body) = block(inset: (top: 50pt, bottom: 24pt), text(size: 11pt, fill: grey, body))
#let c-cover-kind(body) = block(text(size: 15pt, fill: grey, body))
#let c-cover-name(body) = spaced(3pt, 14.7pt, stroke: (bottom: 1.5pt + tint), inset: (bottom: 12.7pt), sized(
  28pt, line: 1.1, font: heading-fonts, weight: 600, fill: tint, body,
))
#let outcome(verdict, word, body) = {
  let colour = (passed: green, doubtful: amber, incomplete: dark, failed: red).at(verdict)
  spaced(
    26pt, 26pt, breakable: false, inset: (left: 17pt, right: 12pt, y: 8.8pt), outset: (left: -2.5pt),
    stroke: (left: 5pt + colour, rest: if verdict == "failed" { 2pt } else { 0.8pt } + colour),
    text(size: 10pt, stated(block(text(size: 15pt, weight: 600, fill: colour, word)) + body)),
  )
}
#let c-reasons(body) = block(text(weight: 600, body))
#let signatures(cells) = block(breakable: false, stroke: 0.8pt + ink, inset: 0.4pt, grid(
  columns: (1fr,) * cells.len(), inset: 4.2pt, stroke: (x, y) => if x > 0 { (left: 0.4pt + ink) }, ..cells,
))
#let c-label(body) = block(sized(7.5pt, line: 1.33, fill: grey, body))
#let c-name(body) = spaced(0pt, 3pt, stroke: (bottom: 0.3pt + silver), inset: (bottom: 3.2pt), text(
  size: 10pt, weight: 600, body,
))
#let signature(first, last) = block(width: 100%, height: 84pt, place(top + left, first) + place(bottom + right, last))

// The frame of a sheet
#let c-firm(body) = sized(9.5pt, line: 1.16, weight: 600, fill: tint, body)
#let c-warning(body, variant: "") = block(
  width: 100%, fill: if variant == "failed" { red } else { dark },
  align(center, sized(8.5pt, line: 1.65, fill: white, stated(body))),
)
#let footer(program, digest) = block(width: 100%, stroke: (top: 0.4pt + silver), inset: (top: 3.2pt), sized(
  7pt, fill: grey, stated(place(right, program) + digest),
))
#let field(label, entry, bold) = {
  block(sized(6.2pt, fill: grey, label))
  block(width: 100%, text(fill: ink, weight: if bold { 600 } else { 400 }, entry))
}
#let further(label, entry) = sized(6.2pt, fill: grey, label) + h(5pt) + text(fill: ink, entry)
#let fields(widths, pad, cells) = grid(
  columns: widths, inset: (x: 4.2pt, y: pad), stroke: (x, y) => if x > 0 { (left: 0.4pt + ink) }, ..cells,
)
#let title-block(owner, rows) = block(width: 100%, stroke: 0.8pt + ink, outset: -0.4pt, inset: 0.8pt, grid(
  columns: if owner == none { 1fr } else { (82.4pt, 1fr) },
  ..if owner != none { (grid.cell(inset: 4pt, align: center + horizon, stroke: (right: 0.4pt + ink), owner),) },
  grid(columns: 1fr, stroke: (x, y) => if y > 0 { (top: 0.4pt + ink) }, ..rows),
))
#let put(x, y, width, body) = place(dx: x, dy: y, block(width: width, body))
#let entry(is-long, body) = if is-long { sized(6.8pt, line: 1, fill: ink, body) } else { text(fill: ink, body) }
#let continued(body) = sized(7pt, style: "italic", fill: grey, body)
#let bound-note(body) = align(center, sized(7pt, fill: grey, body))
