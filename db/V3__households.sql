-- A column with no default changes only the catalogue: this takes a moment however many members there are.

alter table recommendation
    -- What a member who draws takes from savings in a whole year. Null for a saver, and for engines 1 and 2.
    add column draw         numeric,
    add column balance_date date;

-- How many days after its year's end the balance stood, which decides if the statement stands.
-- Null if it has a revision of its own, or an earlier release stored it.
alter table statement add column balance_day int;
