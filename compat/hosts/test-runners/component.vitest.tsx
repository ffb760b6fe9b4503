import { deserialize, JsonMember } from 'jsonloom';
import { renderToString } from 'react-dom/server';

class Note {
  @JsonMember(String) title = '';
}

test('a model in a file with JSX', () => {
  expect(renderToString(<b>{deserialize(Note, '{"title":"a"}').title}</b>)).toBe('<b>a</b>');
});
