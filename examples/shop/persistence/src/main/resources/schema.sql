create table if not exists product (name varchar(100) primary key, stock integer not null);
create table if not exists customer_order (id uuid primary key, product varchar(100) not null, quantity integer not null);
create table if not exists audit_entry (id bigint generated always as identity primary key, text varchar(200) not null);

insert into product
select * from (values ('lamp', 10), ('desk', 2), ('chair', 5)) as initial (name, stock)
where not exists (select 1 from product);
