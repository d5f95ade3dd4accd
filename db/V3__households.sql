-- A column with no default changes only the catalogue: this takes a moment however many members there are.

alter table recommendation
    -- What a member who draws takes from savings in a whole year. Null for a saver, and for engines 1 and 2.
    add column draw         numeric,
    add column balance_date date;

-- Both are null if an earlier release stored the statement.
alter table statement
    -- How many days after its year's end the balance stood, which decides if it stands. Null with a revision of its own.
    add column balance_day int,
    -- Whether it sums up the earlier ones of its year, so that a later one can be judged without reading them.
    add column latest      boolean;
