import { FilterError } from '#shared/webmi/filter/conditions.ts';
import type { Item } from '#shared/webmi/filter/match.ts';
import { type ParsedFilter, parseFilter } from '#shared/webmi/filter/parse.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Call, Command } from '../core/call.ts';
import type { Form } from '../core/form.ts';
import type { Plant, Service } from '../core/service.ts';
import { EventFeed } from './event-feed.ts';
import { HistoryOnlyAlarms } from './history-only-alarms.ts';
import { valueItem, variablesFor, visibleTo } from './items.ts';
import { Budget, type Retention } from './limits.ts';
import { type FilterSources, LiveFilter } from './live-filter.ts';
import { Queries } from './queries.ts';
import { Recorder } from './recorder.ts';
import { Search } from './search.ts';
import { refusingDamage } from './sql.ts';

const READ_PROPERTIES = ['address', 'aggregate', 'interval', 'unit'];

/** The history of values, alarms and events, and the commands that take a filter. */
export class History implements Service, FilterSources {
  readonly plant: Plant;
  readonly feed: EventFeed;
  readonly #recorder: Recorder;
  readonly #queries: Queries;
  readonly #historyOnly: HistoryOnlyAlarms;
  readonly #commands = new Map(
    Object.entries<Command>({
      queryfilter: (call) => this.#query(call),
      querynext: ({ form, session }) => this.#queries.next(session(), form.text('continuationpoint') ?? ''),
      queryrelease: ({ form, session }) => {
        const [caller, point] = [session(), form.text('continuationpoint') ?? ''];
        // A finished query's point is 0, and a tidy client releases that too.
        if (point !== '0') this.#queries.release(caller, point);
        return { error: 0 };
      },
      readfilter: ({ form, session }) => {
        const { access } = session();
        const values = this.currentValues(filterIn(form, READ_PROPERTIES));
        return { result: values.filter((item) => visibleTo(access, item)) };
      },
      subscribefilter: ({ form, session }) => {
        const [{ access, publisher }, id] = [session(), form.text('subscriptionid') ?? ''];
        publisher.addFeed(id, new LiveFilter(this, access, filterIn(form), id));
        return { error: 0 };
      },
      panelwrightalarmentry: ({ form, session }) => {
        session();
        const item = this.#historyOnly.entry(form.text('address') ?? '', form.text('phase') !== 'end');
        if (item) this.feed.onItem.emit(item);
        return { error: 0 };
      },
      unsubscribefilter: ({ form, session }) => {
        session().publisher.removeFeeds(form.text('subscriptionid') ?? '');
        return { error: 0 };
      },
    }),
  );

  constructor(plant: Plant, dataFolder: string | undefined, retention?: Partial<Retention>) {
    this.plant = plant;
    this.feed = new EventFeed(plant);
    this.#recorder = new Recorder(plant, this.feed, dataFolder, retention);
    this.#queries = new Queries(plant.clock);
    this.#historyOnly = new HistoryOnlyAlarms(plant);
  }

  /** Why it is not being written. */
  get fault(): string | undefined {
    return this.#recorder.fault;
  }

  commandNamed(name: string): Command | undefined {
    const command = this.#commands.get(name);
    return command && ((call) => refusingDamage(() => command(call)));
  }

  load: Service['load'] = (_model, { reset = false }) => {
    if (reset) this.#queries.releaseAll();
    this.feed.watchAlarms();
    this.#recorder.load(reset);
  };

  open(): void {
    this.#recorder.store().open();
  }

  close(): void {
    this.#queries.releaseAll();
    this.#recorder.close();
  }

  search(filter: ParsedFilter, budget: Budget): Search {
    return new Search(this.plant, this.#recorder.store(), filter, budget);
  }

  currentValues(filter: ParsedFilter): Item[] {
    const budget = new Budget();
    if (filter.aggregations.length > 0) return this.search(filter, budget).current();
    return variablesFor(filter, this.plant.variables, budget).map((variable) => valueItem(variable, variable));
  }

  #query(call: Call): object {
    const [session, filter, budget] = [call.session(), filterIn(call.form), new Budget()];
    return this.#queries.start({ session, filter, budget, items: this.search(filter, budget).all() });
  }
}

/** A property is a list argument, but one without the brackets must not be passed over: that would widen the filter. */
function filterIn(form: Form, used = form.names().filter((name) => name !== 'subscriptionid')): ParsedFilter {
  try {
    return parseFilter(
      Object.fromEntries(used.map((name) => [name, [...form.texts(`${name}[]`), ...form.texts(name)]])),
    );
  } catch (error) {
    throw error instanceof FilterError ? new Refusal('malformed', error.message) : error;
  }
}
