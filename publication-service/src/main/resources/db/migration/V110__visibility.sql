-- An index is private unless it has a row here. There is no foreign key, because an index can be made public ahead of
-- its first levels. From now on private_indices only remembers the ids that someone has made private by name.
create table public_indices (
    index_id text primary key,
    holdings boolean not null
);

-- Until now an index was public, with its holdings, unless it had been made private.
insert into public_indices
select id, true from indices where id not in (select index_id from private_indices);

update vendor_register set version = version + 1;

-- Which index holds, or has ever held, which other. The holder's holdings give the other's level away.
create table held_indices (
    holder integer not null,
    held text not null,
    primary key (holder, held)
);

-- An index that was never amended holds the same indices on every day, so its newest holdings are enough.
insert into held_indices
select distinct holder.key, held.id
from indices holder
cross join lateral (
    select holdings from compositions where index_key = holder.key order by date desc, number desc
    limit case when (select count(*) from definitions where index_key = holder.key) > 1 then null else 1 end
) as composition
cross join lateral json_array_elements(replace(composition.holdings, '\u0000', '\ufffd')::json) as holding
join indices held on held.id = holding ->> 'instrument';
