<?php
/** All that an untouched site gets: neither it nor its pages ask another host for anything, and no mail leaves. */

add_filter( 'pre_http_request', fn() => new WP_Error( 'offline', 'Tests make no requests.' ) );
add_filter( 'pre_wp_mail', '__return_true' );
add_filter( 'get_avatar_url', fn() => includes_url( 'images/blank.gif' ) );
add_filter( 'emoji_url', fn() => includes_url( 'images/' ) );
add_filter( 'emoji_svg_url', fn() => includes_url( 'images/' ) );
add_filter( 'wp_resource_hints', '__return_empty_array' );
add_filter( 'style_loader_src', fn( $src ) => str_contains( $src, 'fonts.g' ) ? false : $src );
