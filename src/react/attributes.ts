// The attributes' types in JSX. They follow from what the grammar's parsers return.
import type {
  AnchorValues,
  CONTROL_RULES,
  MeasureValues,
  RevealValues,
  SceneValues,
  StepValues,
} from '../markup/grammar.ts';
import type { KindName } from '../markup/kinds.ts';
import type { Values } from '../markup/rule.ts';
import type { Switch } from '../markup/values.ts';
// The features add their attributes to `StepValues`.
import type {} from '../scenes/model/features.ts';

/** React writes a number or a boolean as text. Whether such a text parses is for `prepare` and the browser to say. */
type AnyText = string | number | boolean;

/** What may be written for a value: one of its keywords, if it has nothing else. */
type Written<Value> = [Value] extends [boolean]
  ? boolean | Switch | 0 | 1
  : [Value] extends [string]
    ? string extends Value
      ? AnyText
      : Value
    : AnyText;

/** An empty value returns to the default. */
type AttributesOf<Parsed, Suffix extends string = '' | '-mobile'> = {
  [Key in keyof Parsed & string as `data-${Key}${Suffix}`]?: Written<NonNullable<Parsed[Key]>> | '' | null;
};

type AllAttributes = AttributesOf<SceneValues> &
  AttributesOf<StepValues> &
  AttributesOf<AnchorValues & MeasureValues> &
  AttributesOf<Values<typeof CONTROL_RULES> & RevealValues, ''>;

/** Every attribute that a story's markup takes. */
export interface StoryAttributes extends AllAttributes {
  /** A built-in kind, or one of your own. */
  'data-scene'?: KindName | (string & {});
}

declare module 'react' {
  interface HTMLAttributes<T> extends StoryAttributes {}
}
