create table if not exists entry (text varchar(100));
