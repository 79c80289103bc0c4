# Lists, coordinates, captions and the footer, in every document.
last-of-list: "{items} and {last}"
north: "{angle} N"
south: "{angle} S"
east: "{angle} E"
west: "{angle} W"
figure-caption: Figure {number}. {caption}
footer: Decision record {digest}
own-limit: as set by this Administration
# How a letter states each outcome.
compatible: The assessment shows compatibility.
conditional: The assessment shows compatibility, provided that the conditions below are kept.
flagged: Compatibility has not been shown.
not-applicable: The method does not apply here, and no conclusion on compatibility is drawn.
undetermined: We cannot yet reach a conclusion.
