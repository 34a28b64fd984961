import express from 'express';

express().use(express.static('www')).listen(Number(process.env.PORT), '127.0.0.1');
