--
-- PostgreSQL database dump
--

\restrict k3y

SET statement_timeout = 0;
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);

CREATE DOMAIN public.price AS numeric(8,2)
	CONSTRAINT price_check CHECK ((VALUE >= (0)::numeric));

CREATE TYPE public.binding AS ENUM (
    'cloth',
    'paper'
);

CREATE FUNCTION public.scratch() RETURNS void
    LANGUAGE plpgsql
    AS $_$ BEGIN
CREATE TABLE scratch (x int); -- it's not part of the schema
END $_$;

CREATE TABLE public.author (
    id integer NOT NULL,
    "full name" character varying(80) DEFAULT 'C:\'::character varying NOT NULL,
    born date
);

ALTER TABLE public.author OWNER TO librarian;

COMMENT ON TABLE public.author IS 'A writer''s record';

CREATE SEQUENCE public.author_id_seq
    AS integer
    START WITH 1
    CACHE 1;

ALTER TABLE public.author_id_seq OWNER TO librarian;

CREATE TABLE public.book (
    isbn character(13) NOT NULL,
    author_id bigint,
    price public.price,
    binding public.binding,
    added timestamp(3) without time zone DEFAULT now()
);

COMMENT ON COLUMN public.book.price IS 'In euros; with tax';

CREATE VIEW public.cheap AS
 SELECT isbn
   FROM public.book
  WHERE ((price)::numeric < (5)::numeric);

ALTER TABLE ONLY public.author ALTER COLUMN id SET DEFAULT nextval('public.author_id_seq'::regclass);

COPY public.author (id, "full name", born) FROM stdin;
1	Flann O'Brien; (	1911-10-05
\.

COPY public.book (isbn, author_id, price, binding, added) FROM stdin;
\.

ALTER TABLE ONLY public.author
    ADD CONSTRAINT author_pkey PRIMARY KEY (id);

ALTER TABLE ONLY public.book
    ADD CONSTRAINT book_pkey PRIMARY KEY (isbn);

CREATE UNIQUE INDEX author_name ON public.author USING btree ("full name", born DESC);

ALTER TABLE ONLY public.book
    ADD CONSTRAINT book_author_id_fkey FOREIGN KEY (author_id) REFERENCES public.author(id) ON DELETE SET NULL;

\unrestrict k3y
