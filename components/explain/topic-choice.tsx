import { useId, type ReactElement } from 'react';
import type { Topic } from '@/shared/decision/question/topics';

interface Props {
  topics: readonly Topic[];
  chosen: Topic | undefined;
  onChoose: (topic: Topic) => void;
}

export function TopicChoice({ topics, chosen, onChoose }: Props): ReactElement {
  const group = useId();
  return (
    <div className="topics" role="radiogroup" aria-label="Capability">
      {topics.map((topic) => (
        <label key={topic.label} className="check">
          <input type="radio" name={group} checked={topic === chosen} onChange={() => onChoose(topic)} />
          <span>
            {topic.label} {topic.control && <span className="muted">({topic.control})</span>}
          </span>
        </label>
      ))}
    </div>
  );
}
