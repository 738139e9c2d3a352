"""The course site: the app's reels, recorded ahead, as files that need no server.

`plan` says what is recorded, `variants` and `excerpt` record it, `pages` writes the HTML, and
`folder` saves it. `export` does all of that in turn. `network` and `practice` fit Graph and Play to a
page that has no server.
"""
