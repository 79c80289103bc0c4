# Calendar entries.
event: "{event} at {station}"
deadline: "Notice due: {event} at {station}"
times: The event is at {time}. Notice is due by {due} ({clause}).
status: "Notice, as of {time}: {status}."
invitation: Radar acquisition {event} near {station}
satellite: "Satellite: {satellite}."
direction: "Its direction: azimuth {azimuth}, elevation {elevation}."
see-letter: "Our letter says how to protect your receiver: {subject}"
