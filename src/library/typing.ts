/** The ways in which a built-in's types follow from its arguments, where its record cannot say. */
export type Typing =
  /** `+`, which adds numbers and joins text. */
  | 'addsOrJoins'
  /** A `+` whose result is used as a number. */
  | 'adds'
  /** It gives its first argument. */
  | 'unchanged'
  /** It gives one of its arguments. */
  | 'anyArgument'
  /** It gives an array of its first argument's elements. */
  | 'sameElements'
  /** The same, where arrays among the elements are spread. */
  | 'spreadElements'
  /** It gives an element of its first argument. */
  | 'element'
  | 'elementOrNull'
  /** It gives an element of its third argument. */
  | 'lookedUp'
  /** It keeps the lesser or the larger of a result so far and a number. */
  | 'bestSoFar'
  /** It makes a term of a total from a number, or from an array of them. */
  | 'term'
  /** It counts elements of any type. */
  | 'count'
  | 'numbers'
  | 'emptyList'
  /** It adds its second argument to the array that is its first. */
  | 'appended'
  | 'fails'
  | 'not'
  | 'isArray'
  /** It tests for text that is no number. */
  | 'isLabel';
