/** The pattern of a name in any script, to be used with the `u` flag. */
export const NAME = '[\\p{L}\\p{Nl}_][\\p{L}\\p{Nl}\\p{Nd}\\p{M}_\\u200c\\u200d]*';
