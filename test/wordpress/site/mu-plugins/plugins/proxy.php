<?php
/** A site behind a proxy that names the visitor in a header, and allows two likes a minute. */

add_filter( 'comment_elements_rate_limit', fn() => 2, 20 );
add_filter( 'comment_elements_visitor_address', fn( $address ) => $_SERVER['HTTP_X_REAL_IP'] ?? $address );
