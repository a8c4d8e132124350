import { describe, expect, it } from 'vitest';
import { call } from '../../src-renderer/bridge';
import { useApp } from '../../src-renderer/state/app';
import { useNotices } from '../../src-renderer/state/notices';
import { file, jsonIn } from '../desktop/shell';
import { noticeKinds, openFlight, pass } from './window';

const texts = () => useNotices().list.map(({ text }) => text);

describe('preferences', () => {
  it('reach the page and the disk', async () => {
    expect(document.documentElement.dataset.theme).toBe('light');
    await useApp().prefer({ theme: 'dark' });
    expect(document.documentElement.dataset.theme).toBe('dark');
    expect(jsonIn(file('userData/settings.json')).theme).toBe('dark');
  });

  it('keep both of two changes that are made at once', async () => {
    await Promise.all([useApp().prefer({ theme: 'dark' }), useApp().prefer({ speeds: 'kt' })]);
    expect(jsonIn(file('userData/settings.json'))).toMatchObject({ theme: 'dark', speeds: 'kt' });
  });

  it('stay as they were when a change is refused', async () => {
    await expect(useApp().prefer({ tileUrl: 'tiles' })).rejects.toMatchObject({ code: 'bad-input' });
    expect(useApp().preferences.tileUrl).toBe('');
  });

  it('keep the background when no offline map is picked', async () => {
    await useApp().chooseOfflineMap();
    expect(useApp().preferences.background).toBe('built-in');
  });
});

describe('notices', () => {
  it('are the last three, each once', () => {
    for (const text of 'abcdc') useNotices().tell('error', text);
    expect(texts()).toEqual(['b', 'd', 'c']);
  });

  it('of success go by themselves, and errors stay', async () => {
    useNotices().tell('error', 'Failed');
    useNotices().tell('done', 'Saved');
    await pass(1000);
    expect(texts()).toEqual(['Failed', 'Saved']);
    await pass(60_000);
    expect(texts()).toEqual(['Failed']);
  });

  it('of success do not outlive their project', async () => {
    useNotices().tell('done', 'Saved');
    await openFlight();
    expect(texts()).toEqual([]);
  });

  it('report a refusal, but not what the operator cancelled', async () => {
    const notices = useNotices();
    await call('searchCrs', '', { signal: AbortSignal.abort() }).catch(notices.fail);
    expect(noticeKinds()).toEqual([]);
    await call('readPosition', { text: 'nowhere', name: 'The start' }).catch(notices.fail);
    expect(noticeKinds()).toEqual(['error']);
  });
});

it('a new question cancels the one that is open', async () => {
  const notices = useNotices();
  const answers = ['First', 'Second'].map((title) => notices.ask(title, '', ['Yes']));
  notices.question!.answer('Yes');
  expect(await Promise.all(answers)).toEqual([null, 'Yes']);
  expect(notices.question).toBeNull();
});
