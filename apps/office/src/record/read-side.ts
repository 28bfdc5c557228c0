import { DirectiveBookController } from '../directives/book.controller';
import { DirectiveBook } from '../directives/directive-book';
import { ExportController } from '../search/export.controller';
import { Entries } from '../papers/entries';
import { Papers } from '../papers/papers';
import { PapersController } from '../papers/papers.controller';
import { SearchController } from '../search/search.controller';
import { Shifts } from '../shifts/shifts';
import { ShiftsController } from '../shifts/shifts.controller';
import { StringlineController } from '../stringline/stringline.controller';
import { Stringlines } from '../stringline/stringlines';
import { TimetableController } from '../timetable/timetable.controller';
import { History } from './history';
import { RecordController } from './record.controller';

/**
 * What an office and a viewer both serve. It only reads, and it may inject `READER`, `Present`, `LOG` and
 * its own providers, and nothing else.
 */
export const READ_SIDE = {
  controllers: [
    RecordController,
    SearchController,
    ExportController,
    ShiftsController,
    PapersController,
    DirectiveBookController,
    TimetableController,
    StringlineController,
  ],
  providers: [History, Shifts, Entries, Papers, DirectiveBook, Stringlines],
};
