/** The path that the site is served at. GitHub Pages puts it under the repository's name. */
export const base = process.env.SITE_BASE ?? '/'
