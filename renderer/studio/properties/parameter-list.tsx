import type { ReactElement } from 'react';
import type { Subject } from './field.ts';
import { namedParameters } from './instance-fields.ts';
import { Section } from './section.tsx';

export function ParameterList({ subject: { compiled, container } }: { readonly subject: Subject }): ReactElement {
  const parameters = namedParameters(compiled.scope.groups, container);
  return (
    <Section name="Parameters">
      {parameters.length === 0 ? (
        <p className="field-message">
          None yet. Select an object and press the braces beside a field, or type {'{%1}'} into it.
        </p>
      ) : (
        <ul className="properties-parameters" aria-label="Parameters">
          {parameters.map(({ column, number, where }) => (
            <li key={`${column} ${number}`}>
              <span>
                {column} <code>{`{%${number}}`}</code>
              </span>
              <span>{where}</span>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
