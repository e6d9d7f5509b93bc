CREATE DATABASE market_data;
CREATE DATABASE corporate_actions;
CREATE DATABASE rebalance;
CREATE DATABASE index_calc;
CREATE DATABASE publication;
